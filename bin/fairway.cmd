@echo off
rem Starts Fairway's command line on Windows, from an unpacked archive. It runs on the pure-Java back end.
rem   JAVA_HOME      the Java to use, 17 or later; by default the one on the PATH
rem   FAIRWAY_OPTS   options for the JVM, such as -Xmx8g
setlocal EnableExtensions DisableDelayedExpansion

if not exist "%~dp0..\lib\fairway-*.jar" goto no_jar
if defined JAVA_HOME goto java_home
set "FAIRWAY_JAVA="
for %%j in (java.exe) do set "FAIRWAY_JAVA=%%~$PATH:j"
if defined FAIRWAY_JAVA goto run
echo error: Fairway needs Java 17 or later: install it, or set JAVA_HOME>&2
exit /b 2

:no_jar
echo error: there is no Fairway jar in "%~dp0..\lib"; run this from the unpacked archive>&2
exit /b 2

:java_home
set "FAIRWAY_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%FAIRWAY_JAVA%" goto run
echo error: JAVA_HOME leads to "%FAIRWAY_JAVA%", which does not exist>&2
exit /b 2

:run
rem The JVM's own messages stay off standard output.
set "FAIRWAY_FLAGS=-XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr -XX:MaxRAMPercentage=80"
"%FAIRWAY_JAVA%" %FAIRWAY_FLAGS% %FAIRWAY_OPTS% -cp "%~dp0..\lib\*" dev.fairway.cli.Main %*
exit /b %ERRORLEVEL%
