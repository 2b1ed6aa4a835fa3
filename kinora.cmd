@echo off
rem Runs the kinora command from this checkout, and builds it on first use. After a change to the
rem sources, run "mvn package". This script has not been tested on Windows.
setlocal
if exist "%~dp0app\target\kinora.stamp" goto run
where mvn >nul 2>nul
if errorlevel 1 (
  echo kinora: Maven is not installed; building needs it 1>&2
  exit /b 1
)
echo kinora: building for first use; Maven may have to download libraries 1>&2
call mvn -B -q -f "%~dp0pom.xml" -Dquick -Dmaven.test.skip=true -pl app -am package <nul 1>&2
if errorlevel 1 (
  echo kinora: the build failed 1>&2
  exit /b 1
)
:run
"%~dp0app\target\kinora\bin\kinora.cmd" %*
