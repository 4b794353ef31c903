# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# Shared by the scripts that run on the build machine. They set TOP, the root of
# the checkout, first. Progress goes to stderr, so stdout is free for results.

CACHE=${EADISP_CACHE:-$HOME/.cache/eadisp}
# shellcheck disable=SC2034
BUILD=$TOP/build
PATH=$PATH:/usr/sbin:/sbin

# What a calling make was told, such as ARCH or O, is not meant for the test builds.
unset MAKEFLAGS MFLAGS MAKELEVEL ARCH CROSS_COMPILE O

say()
{
	printf '%s\n' "$*" >&2
}

die()
{
	say "${0##*/}: $*"
	exit 1
}

# digest: a short hash of stdin, to name what is made from it.
digest()
{
	sha256sum | cut -c1-12
}

# locked FILE COMMAND...: run COMMAND in a subshell, one caller at a time.
locked()
(
	mkdir -p "${1%/*}"
	exec 9>"$1"
	if ! flock -w 2 9; then
		say "Waiting for another run that holds $1"
		flock 9
	fi
	shift
	"$@"
)

# cached DIR COMMAND...: unless DIR is complete, run COMMAND in a new, empty DIR.
# Checkouts share the cache, and a run may be interrupted at any point.
cached()
{
	[ -e "$1/.complete" ] || locked "$1.lock" fill_cache "$@"
}

fill_cache()
{
	[ ! -e "$1/.complete" ] || return 0
	rm -rf "$1"
	mkdir -p "$1"
	cd "$1" || exit
	shift
	("$@") >&2
	touch .complete
}

# need_packages PACKAGE...: install those that this machine lacks. A package that was
# renamed, as libelf1 was to libelf1t64, still provides its old name.
need_packages()
{
	_have=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' 2>/dev/null |
		sed -n 's/^installed//p' | tr ',\n' '  ')
	_missing=
	for _package; do
		case $_have in
		*" $_package "*) ;;
		*) _missing="$_missing $_package" ;;
		esac
	done
	[ -n "$_missing" ] || return 0
	command -v apt-get >/dev/null || die "this needs Debian's packages:$_missing"

	say "Installing:$_missing"
	_sudo=
	[ "$(id -u)" = 0 ] || _sudo=sudo
	# shellcheck disable=SC2086
	locked "$CACHE/install.lock" install_packages $_missing >&2
}

install_packages()
{
	# A broken third-party source must not stop us: the install tells what counts.
	$_sudo apt-get -q update || :
	$_sudo env DEBIAN_FRONTEND=noninteractive apt-get -q -y --no-install-recommends \
		-o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 install "$@"
}

# own_mirror LABEL: where this machine's apt gets that archive of Debian's, if it does.
# A suite's name would not tell: other vendors call theirs "bookworm" too.
own_mirror()
{
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI)' 'Created-By: Packages' 'Origin: Debian' \
		"Label: $1" | grep -v -m 1 '^cdrom:'
}

# debian_sources SUITE: its lines for a sources.list. The archive is DEBIAN_MIRROR, or
# else the machine's own, or else debootstrap's default.
debian_sources()
{
	need_packages debian-archive-keyring
	_mirror=${DEBIAN_MIRROR-} _security=${DEBIAN_SECURITY_MIRROR-}
	if [ -z "$_mirror" ]; then
		own_mirror Debian >/dev/null || need_packages debootstrap
		_mirror=$(own_mirror Debian ||
			sed -n 's/^DEF_MIRROR="\(.*\)"$/\1/p' "$(command -v debootstrap)")
		[ -n "$_mirror" ] || die "found no Debian archive: set DEBIAN_MIRROR"
		[ -n "$_security" ] || _security=$(own_mirror Debian-Security) || :
	fi
	_deb='deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'
	echo "$_deb $_mirror $1 main"
	case $1 in
	*-backports) ;;
	*) echo "$_deb ${_security:-${_mirror%/}-security} $1-security main" ;;
	esac
}

# apt_open SUITE ARCH: set up a private apt state in ./apt that sees Debian's SUITE and
# believes that nothing is installed. Until apt_close, apt-get and apt-cache use it,
# and cannot change the machine.
apt_open()
{
	mkdir -p apt/lists/partial apt/archives/partial apt/empty
	debian_sources "$1" >apt/sources.list
	: >apt/status
	cat >apt/conf <<-END
		Dir::Etc::SourceList "$PWD/apt/sources.list";
		Dir::Etc::SourceParts "$PWD/apt/empty";
		Dir::Etc::Preferences "$PWD/apt/none";
		Dir::Etc::PreferencesParts "$PWD/apt/empty";
		Dir::State::Lists "$PWD/apt/lists";
		Dir::State::Status "$PWD/apt/status";
		Dir::State::extended_states "$PWD/apt/extended_states";
		Dir::Cache "$PWD/apt";
		Dir::Log "$PWD/apt";
		APT::Architecture "$2";
		APT::Architectures "$2";
		APT::Install-Recommends "false";
		APT::Sandbox::User "$(id -un)";
		Acquire::Languages "none";
		Acquire::Retries "3";
		Debug::NoLocking "true";
	END
	export APT_CONFIG="$PWD/apt/conf"
	apt-get -q update --error-on=any ||
		die "cannot read Debian's $1: DEBIAN_MIRROR and DEBIAN_SECURITY_MIRROR name other archives"
}

apt_close()
{
	unset APT_CONFIG
	rm -rf apt
}

# apt_unpack DIR PACKAGE...: download the packages and unpack them into DIR.
apt_unpack()
{
	_into=$1
	shift
	say "Unpacking into $PWD, not installing: $*"
	(cd apt/archives && apt-get -q download "$@")
	unpack_archives "$_into"
}

unpack_archives()
{
	for _deb in apt/archives/*.deb; do
		dpkg-deb --fsys-tarfile "$_deb" | tar -x --keep-directory-symlink -C "$1"
		rm "$_deb"
	done
}

# unpack_userland ARCH FILE [SUITE]: a guest's /usr and /etc, from FILE's packages and all
# they need. The suite is Debian 12's by default.
unpack_userland()
{
	apt_open "${3:-bookworm}" "$1"
	# shellcheck disable=SC2046
	apt-get -q -y --download-only install $(words "$2")
	mkdir -p etc usr/bin usr/lib usr/lib64 usr/sbin
	ln -s usr/bin usr/lib usr/lib64 usr/sbin .
	unpack_archives .
	apt_close
	# No package's script has run.
	for _file in passwd group; do
		[ ! -d usr/share/base-passwd ] || cp "usr/share/base-passwd/$_file.master" "etc/$_file"
	done
}

# cached_userland SUITE ARCH FILE...: the same for several lists; prints the folder.
cached_userland()
(
	suite=$1 arch=$2 list=$(mktemp)
	trap 'rm -f "$list"' EXIT
	shift 2
	cat "$@" >"$list"
	_folder=$CACHE/userland-$suite-$arch-$(words "$list" | digest)
	cached "$_folder" unpack_userland "$arch" "$list" "$suite"
	realpath "$_folder"
)

# choose_toolchain KERNEL: install the compiler for that test kernel, and set
# KARCH (the kernel's ARCH) and CROSS (its CROSS_COMPILE).
# shellcheck disable=SC2034
choose_toolchain()
{
	case $1 in
	# Debian's headers ask for the compiler that built the kernel.
	6.1 | 6.12) KARCH=x86_64 CROSS='' _more=gcc-12 ;;
	7) KARCH=arm64 CROSS=aarch64-linux-gnu- _more=libc6-dev-arm64-cross ;;
	arm | [1-9]*.* | */*) KARCH=arm CROSS=arm-linux-gnueabihf- _more='' ;;
	*) die "no kernel '$1': choose 6.1, 6.12, 7, arm, another series or a folder" ;;
	esac
	# shellcheck disable=SC2086
	need_packages gcc libc6-dev make ${CROSS:+gcc-${CROSS%-}} $_more
}

# kbuild KERNEL_DIR MODULE_DIR ARGUMENT...: build external modules with that toolchain.
kbuild()
{
	_kernel=$1 _modules=$2
	shift 2
	# BTF would need pahole, and debug information doubles the time.
	make -s -j"$(nproc)" -C "$_kernel/build" M="$_modules" ARCH="$KARCH" CROSS_COMPILE="$CROSS" \
		CONFIG_DEBUG_INFO_BTF_MODULES= KCFLAGS="-Werror -g0" "$@"
}

# build_dashboard SOURCE USERLAND DIR: the example, against an amd64 userland's libraries.
build_dashboard()
{
	mkdir -p "$3"
	_libraries=$2/usr/lib/x86_64-linux-gnu
	# gcc would look in the machine's own folders before those of the sysroot.
	locked "$3.lock" make -s -C "$1/userspace/examples/dashboard" O="$3" CFLAGS='-O2 -Werror' \
		CC="gcc --sysroot=$2 -B$_libraries -L$_libraries" LDFLAGS=-Wl,--allow-shlib-undefined
}

# static_programs SOURCE DIR: build that folder's programs for a guest, and copy them to DIR.
# An emulated CPU would take long over the dynamic loader.
static_programs()
{
	_objects=$BUILD/$KARCH/${1##*/}
	mkdir -p "$_objects"
	locked "$_objects.lock" make -s -j"$(nproc)" -C "$1" O="$_objects" \
		CC="${CROSS}gcc" AR="${CROSS}ar" LDFLAGS=-static
	find "$_objects" -maxdepth 1 -type f -perm -u+x -exec cp -t "$2" {} +
}

# list_functions: the Kconfig options of the functions that a user is asked about.
list_functions()
{
	awk '/^comment "Functions"/ { on = 1 }
		/^config/ { name = $2 }
		on && /^\tbool "/ { print name }' "$TOP/drivers/eadisp/Kconfig"
}

# has_kvm: some machines have the node without a CPU that can serve it.
has_kvm()
{
	[ -w /dev/kvm ] && grep -Eqw 'vmx|svm' /proc/cpuinfo
}

# words FILE: the words of a list file, without its comments.
words()
{
	sed 's/#.*//' "$1"
}
