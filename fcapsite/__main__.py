from fcapsite.cli import main

main()
