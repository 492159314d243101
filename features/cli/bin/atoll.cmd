@echo off
rem Runs Atoll from the folder that it was unpacked to. Needs Java 17 or later.
setlocal
set "LIB=%~dp0..\lib"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if defined JAVA_HOME if exist "%JAVA%.exe" goto found
if not defined JAVA_HOME where /q java && goto found
echo atoll: Java 17 or later is needed, and was not found. Install it, or set JAVA_HOME. 1>&2
exit /b 1

:found
if "%~1"=="lsp" if not "%~2"=="--help" if not "%~2"=="-h" goto lsp
rem Atoll prints UTF-8.
chcp 65001 <nul >nul
"%JAVA%" "@%LIB%\java.options" %ATOLL_JAVA_OPTIONS% -jar "%LIB%\atoll.jar" %*
exit /b %ERRORLEVEL%

:lsp
"%JAVA%" -XX:+UseSerialGC -Djava.awt.headless=true %ATOLL_JAVA_OPTIONS% -cp "%LIB%\atoll.jar;%LIB%\lsp\*" atoll.lsp.Server
exit /b %ERRORLEVEL%
