"""Every write. Views, API, admin, commands and tasks all call these."""
