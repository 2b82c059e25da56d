import os
import shutil
import subprocess


def apt_install(package):
    """Try Debian's packages, as root or through a sudo that asks for no password."""
    if not shutil.which("apt-get") or not (os.geteuid() == 0 or shutil.which("sudo")):
        return False
    apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-y", "-qq"]
    if os.geteuid():
        apt = ["sudo", "-n", *apt]
    subprocess.run([*apt, "update"])
    return subprocess.run([*apt, "install", package]).returncode == 0
