@echo off
rem Starts the Atoll workbench, and opens the files that are named. Needs Java 17 or later.
setlocal
set "JAVA=javaw"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\javaw"
for %%j in ("%~dp0plugins\org.eclipse.equinox.launcher_*.jar") do set "LAUNCHER=%%j"
start "" "%JAVA%" -Xss16m -Xms256m -XX:MaxRAMPercentage=50 -Djava.awt.headless=true %ATOLL_JAVA_OPTIONS% -jar "%LAUNCHER%" %*
