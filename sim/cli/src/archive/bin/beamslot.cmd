@echo off
rem Runs Beamslot from an unpacked archive. It needs Java 17 or newer, in JAVA_HOME or on the PATH.
setlocal
set "BEAMSLOT_JAVA=java"
if defined JAVA_HOME set "BEAMSLOT_JAVA=%JAVA_HOME%\bin\java"
set "BEAMSLOT_JARS=%~dp0..\lib\*"
if defined BEAMSLOT_CLASSPATH set "BEAMSLOT_JARS=%BEAMSLOT_JARS%;%BEAMSLOT_CLASSPATH%"
"%BEAMSLOT_JAVA%" "@%~dp0..\lib\jvm.options" %BEAMSLOT_JAVA_OPTS% -cp "%BEAMSLOT_JARS%" io.github.beamslot.cli.Main %*
exit /b %ERRORLEVEL%
