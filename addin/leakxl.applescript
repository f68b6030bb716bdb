-- Written by "leakxl install". Excel's sandbox lets the add-in start Python only through this file.
on press(request)
	return do shell script ("PYTHON_COMMAND " & quoted form of request) without altering line endings
end press
