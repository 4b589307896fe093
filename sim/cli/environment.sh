# Sourced by the launchers: finds Java, and gives it a locale in which it can read any file's name.
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! command -v "$java" >/dev/null; then
  echo "error: $java was not found. Install a JDK (17 or newer), or point JAVA_HOME at one." >&2
  exit 1
fi

# Java decodes paths by the locale. Under cron and in containers there is none, or one that is not
# installed, and only ASCII is left.
case $(locale charmap 2>&1) in
  ANSI_X3.4* | *ASCII* | *locale*)
    LC_ALL=$(locale -a 2>/dev/null | LC_ALL=C grep -ia '\.utf-*8$' | LC_ALL=C sort | sed -n 1p) || true
    export LC_ALL="${LC_ALL:-C.UTF-8}"
    ;;
esac
