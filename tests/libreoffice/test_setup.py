"""Installing the extension, and what happens when its Python dies or cannot start."""

import os
import signal
import sys
import time
import venv
import zipfile

import pytest
from lxml import etree

from leakxl.errors import LeakError
from leakxl.hosts.libreoffice import setup
from leakxl.hosts.libreoffice.build import build_extension
from leakxl.hosts.libreoffice.registration import menu_url
from leakxl.hosts.workbooks import new_workbook
from leakxl.sheets.declaration import templates
from tests.libreoffice.office import Office, private_profile

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="uses /proc or a shell script")


def faults():
    return [text for sound, text in setup.diagnose() if not sound]


def test_install_repeat_and_uninstall(tmp_path, monkeypatch):
    with private_profile(tmp_path):
        assert "not installed" in faults()[0]
        assert setup.install() == setup.install()
        assert len(list(tmp_path.rglob("Gate.xba"))) >= 1
        assert faults() == []
        with monkeypatch.context() as moved:
            moved.setattr(sys, "executable", str(tmp_path / "elsewhere"))
            assert "has moved" in faults()[0]
        assert "removed" in setup.uninstall()[0]
        assert "was not installed" in setup.uninstall()[0]


def test_without_libreoffice_install_says_what_to_do(monkeypatch):
    monkeypatch.setattr(setup, "_unopkg", lambda: None)
    assert not setup.available()
    with pytest.raises(LeakError, match="LibreOffice was not found"):
        setup.install()


def test_the_menu_offers_every_template_and_has_every_language(tmp_path):
    build_extension(tmp_path / "leakxl.oxt")
    menu = etree.fromstring(zipfile.ZipFile(tmp_path / "leakxl.oxt").read("Addons.xcu"))
    texts = {value.text for value in menu.iter("value")}
    commands = [f"new.{name}.{language}" for name in templates() for language in ("en", "uk", "ru")]
    assert texts >= {"Fill", "Заповнити", "Заполнить", *map(menu_url, ["fill", "uncertainty", *commands])}


@linux_only
def test_a_dead_worker_is_restarted(office):
    office.type("A1", "=TORRICELLI(10,1)^2")
    assert office.value("A1") == pytest.approx(196.2)
    dead = office.workers()
    for worker in dead:
        os.kill(worker, signal.SIGKILL)
    office.type("A1", "=TORRICELLI(20,1)^2")
    assert office.value("A1") == pytest.approx(392.4)
    assert dead
    assert set(office.workers()) - set(dead)
    assert office.messages() == []


@linux_only
def test_python_that_cannot_start_gives_one_message_and_recovers_when_mended(tmp_path, monkeypatch):
    python, real = tmp_path / "мій python", sys.executable
    new_workbook("ammonia", tmp_path / "ammonia.xlsx")
    with private_profile(tmp_path):
        monkeypatch.setattr(sys, "executable", str(python))
        setup.install()
        with Office(tmp_path) as office:
            office.open()
            for row in range(1, 21):
                office.type(f"A{row}", f"=TORRICELLI({row})")
            assert office.column("A1:A20") == ["#N/A"] * 20
            (message,) = office.messages()
            assert "leakxl install" in message
            assert str(python) in message

            office.open((tmp_path / "ammonia.xlsx").as_uri())
            assert len(office.messages()) == 1
            stored = office.value("total")
            assert stored > 0

            python.write_text(f'#!/bin/sh\nexec "{real}" "$@"\n')
            python.chmod(0o700)
            office.menu(menu_url("fill"))
            office.type("mu_input", 0.01)
            assert 0 < office.value("total") < stored
            (worker, *_) = office.workers()
            office.quit()
            deadline = time.monotonic() + 60
            while worker in office.workers():
                assert time.monotonic() < deadline, "the worker outlived LibreOffice"
                time.sleep(0.1)


@linux_only
def test_libreoffice_started_in_a_virtual_environment_still_opens_workbooks(tmp_path, monkeypatch):
    venv.create(tmp_path / "venv")
    new_workbook("ammonia", tmp_path / "ammonia.xlsm")
    with private_profile(tmp_path):
        monkeypatch.setenv("PATH", f"{tmp_path / 'venv/bin'}{os.pathsep}{os.environ['PATH']}")
        assert "virtual environment" in setup.install()[-1]
        with Office(tmp_path, {"PATH": os.environ["PATH"]}) as office:
            office.open((tmp_path / "ammonia.xlsm").as_uri())
            office.menu(menu_url("fill"))
            office.press("LeakxlFill")
            assert office.value("total") > 0
