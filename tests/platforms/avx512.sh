#!/usr/bin/env bash
# avx512.sh SCRATCH PROGRAM KERNEL BUSYBOX: runs the tests of the vector lanes, which are in PROGRAM, on a
# processor with AVX-512. Bochs emulates it, and boots the Linux KERNEL with a static BUSYBOX for its shell.
set -euo pipefail
scratch=$1 program=$2 kernel=$3 busybox=$4
usr=$(dirname "$(dirname "$(command -v bochs)")")
rm -rf "$scratch"
mkdir -p "$scratch"/{root,disc}
cd "$scratch"

strip -o root/tests "$program"
cp "$busybox" root/busybox
mapfile -t libraries < <(ldd "$program" | grep -o '/[^ ]*')
cp -L --parents "${libraries[@]}" root
# Saving the vector registers in their compact form fails in Bochs 2.7. LD_BIND_NOW keeps the loader from that,
# and clearcpuid the kernel.
cat >root/init <<'END'
#!/busybox sh
LD_BIND_NOW=1 SIGHTLINE_TEST_EFFORT=0.2 /tests --filenames-as-tags --use-colour no --durations yes '[#lanes_test]'
echo "status $?"
/busybox sleep 1
/busybox reboot -f
END
chmod +x root/init
(cd root && find . | "$busybox" cpio -o -H newc) >disc/initrd

cp "$kernel" disc/linux
cp "$usr"/lib/ISOLINUX/isolinux.bin "$usr"/lib/syslinux/modules/bios/ldlinux.c32 disc
echo "default linux initrd=initrd console=ttyS0,115200 quiet panic=-1 reboot=t mitigations=off" \
  "cryptomgr.notests clearcpuid=xsaves,xsavec" >disc/isolinux.cfg
xorriso -as mkisofs -quiet -o disc.iso -b isolinux.bin -no-emul-boot -boot-load-size 4 -boot-info-table disc

cat >settings <<END
megs: 256
cpu: model=corei7_skylake_x, ips=100000000, reset_on_triple_fault=0
romimage: file="$usr/share/bochs/BIOS-bochs-latest", options=fastboot
vgaromimage: file="$usr/share/vgabios/vgabios.bin"
ata0-master: type=cdrom, path=disc.iso, status=inserted
boot: cdrom
com1: enabled=1, mode=file, dev=output.txt
display_library: term
speaker: enabled=0
sound: driver=dummy
panic: action=fatal
log: bochs.log
END
printf 'continue\nquit\n' >commands
# The machine stops by a fault, so the status of Bochs says nothing.
TERM=vt100 LTDL_LIBRARY_PATH=$(echo "$usr"/lib/*/bochs/plugins) \
  timeout 1500 bochs-bin -q -f settings -rc commands </dev/null >bochs.txt 2>&1 || true
cat output.txt || cat bochs.txt
grep -q 'This processor has AVX-512' output.txt
grep -q '^status 0' output.txt
