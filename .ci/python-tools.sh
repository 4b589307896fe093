# Sourced from the top of the checkout: installs Octave, and puts Python with its tools in $tools.
packages=(python=3.11 numpy=2.4 jpype1=1.6 gymnasium=1.2 pandas pytest ruff=0.16 mypy=2.3 pip setuptools)
tools=${BEAMSLOT_PYTHON_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/beamslot/python-$(cksum <<<"${packages[*]}" | cut -d ' ' -f 1)}

fail() {
  echo "${0##*/}: $*" >&2
  exit 1
}

if ! command -v octave-cli >/dev/null; then
  sudo=$([ "$(id -u)" = 0 ] || echo sudo)
  $sudo apt-get update -qq
  $sudo apt-get install -y -qq --no-install-recommends octave
fi
if [ ! -e "$tools/installed" ]; then
  command -v micromamba >/dev/null || fail "micromamba is needed to get Python and its tools"
  micromamba create -q -y -p "$tools" -c conda-forge "${packages[@]}"
  touch "$tools/installed"
fi
[ -f sim/python/target/classpath ] || fail "build the jars first, with mvn package"
