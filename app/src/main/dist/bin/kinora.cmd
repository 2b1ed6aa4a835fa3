@echo off
rem Runs the kinora command from the jars in ..\lib. JAVA_HOME chooses the Java runtime, and
rem JAVA_OPTS and KINORA_OPTS add options for it. This script has not been tested on Windows.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -XX:MaxGCPauseMillis=10 -XX:-UsePerfData -Xlog:disable -Xlog:all=warning:stderr ^
  --enable-native-access=ALL-UNNAMED %JAVA_OPTS% %KINORA_OPTS% ^
  -cp "%~dp0..\lib\*" dev.kinora.app.Main %*
exit /b %ERRORLEVEL%
