"""The product's settings, kept away from the developer's own data, broker and map tiles."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("FCAP_")]:
    if not name.startswith("FCAP_TEST_"):
        del os.environ[name]
_folder = tempfile.mkdtemp(prefix="fcap-tests-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ.update(
    FCAP_DATA_DIR=_folder,
    FCAP_MAP_TILE_URL="",
    DATABASE_URL=os.environ.get("FCAP_TEST_DATABASE_URL", ""),
    REDIS_URL="",
)

from fcapsite.settings import *  # noqa: E402, F403

# On disk as in the product, so that threads see each other's writes.
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):  # noqa: F405
    DATABASES["default"]["TEST"] = {"NAME": f"{_folder}/test.sqlite3"}  # noqa: F405
# Spares each test client a scan of all static files.
WHITENOISE_AUTOREFRESH = True
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]  # The real one takes long.
