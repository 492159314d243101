@echo off
rem Starts the Atoll workbench, and opens the files that are named. Needs Java 17 or later.
setlocal
set "JAVA=javaw"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\javaw"
if defined JAVA_HOME if exist "%JAVA%.exe" goto found
if not defined JAVA_HOME where /q javaw && goto found
echo atoll-workbench: Java 17 or later is needed, and was not found. Install it, or set JAVA_HOME. 1>&2
rem A double click closes this window as soon as the script ends.
pause
exit /b 1

:found
set "PLUGINS=%~dp0plugins"
pushd "%PLUGINS%"
for %%j in (org.eclipse.equinox.launcher_*.jar) do set "LAUNCHER=%PLUGINS%\%%j"
popd
start "" "%JAVA%" -Xss16m -Xms256m -XX:MaxRAMPercentage=50 -Djava.awt.headless=true %ATOLL_JAVA_OPTIONS% -jar "%LAUNCHER%" %*
