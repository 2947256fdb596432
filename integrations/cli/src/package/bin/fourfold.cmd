@echo off
rem Runs Fourfold. It needs Java 17 or later, from JAVA_HOME or the PATH, and passes on JAVA_OPTS.
setlocal
set "FOURFOLD_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
set "FLAGS=-XX:MaxRAMPercentage=75 -Xlog:disable -XX:+DisplayVMOutputToStderr"
set "JARS=%FOURFOLD_HOME%\lib\fourfold.jar"

rem Spark stays off the class path unless it is asked for. Arguments keep their own quotes, so these tests add none.
:next
if [%1]==[] goto run
if [%1]==[--spark] goto spark
if [%1]==["--spark"] goto spark
shift
goto next

:spark
set "SPARK_JARS=%FOURFOLD_HOME%\lib\spark\*"
if defined SPARK_HOME set "SPARK_JARS=%SPARK_JARS%;%SPARK_HOME%\jars\*"
if defined FOURFOLD_SPARK_CLASSPATH set "SPARK_JARS=%FOURFOLD_SPARK_CLASSPATH%"
set "JARS=%JARS%;%SPARK_JARS%"
for %%p in (java.lang java.lang.invoke java.lang.reflect java.io java.net java.nio java.util java.util.concurrent java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs sun.util.calendar) do call :open %%p
set "FLAGS=%FLAGS% -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow --enable-native-access=ALL-UNNAMED"

:run
rem Fourfold writes UTF-8, so the console's code page is 65001 while it runs. CHCP would swallow piped input.
set "PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul 2^>nul') do set "PAGE=%%p"
if defined PAGE chcp 65001 <nul >nul
"%JAVA%" %FLAGS% "-Dfourfold.plugins=%FOURFOLD_HOME%\plugins" %JAVA_OPTS% -cp "%JARS%" dev.fourfold.cli.Main %*
set "STATUS=%ERRORLEVEL%"
if defined PAGE chcp %PAGE% <nul >nul
exit /b %STATUS%

:open
set "FLAGS=%FLAGS% --add-opens=java.base/%1=ALL-UNNAMED"
exit /b
