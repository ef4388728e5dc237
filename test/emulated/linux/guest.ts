// Boots Debian's Linux kernel in QEMU, with BusyBox alone, and attaches a USB/IP device from this computer's loopback.
// Needs the packages qemu-system-x86, busybox-static and linux-image-amd64. LINUX_IMAGE_ROOT may name a folder
// into which the last has been unpacked.
import { execFile, execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";
import { scratch } from "../../support/cli";

const ROOT = process.env.LINUX_IMAGE_ROOT ?? "/";
const QEMU = "qemu-system-x86_64";
const BUSYBOX = "/bin/busybox";
/** In the order in which they need each other. */
const MODULES = ["e1000", "usb-common", "usbcore", "usbip-core", "vhci-hcd", "cdc-acm"];
/** QEMU passes connections to this address of its own network on to our port. It lets nothing else out. */
const FORWARDED = ["10.0.2.100", "3240"];

const kernel = existsSync(join(ROOT, "boot"))
  ? readdirSync(join(ROOT, "boot")).findLast((name) => /^vmlinuz-[\d.+-]+(deb\d+-)?amd64$/.test(name))
  : undefined;
export const canBootLinux =
  kernel !== undefined && existsSync(BUSYBOX) && spawnSync(QEMU, ["--version"]).status === 0;

/** nc gives it the socket as its input. The numbers are the hub's port, that descriptor, any id, and full speed. */
const ATTACH = `#!/busybox sh
echo "0 0 1 2" > /sys/devices/platform/vhci_hcd.0/attach
`;

const startUp = (modules, script) => `#!/busybox sh
/busybox mkdir -p /bin /sys /proc
/busybox --install -s /bin
export PATH=/bin
mount -t devtmpfs none /dev; mount -t sysfs none /sys; mount -t proc none /proc
for module in ${modules.join(" ")}; do insmod /$module; done
ip address add 10.0.2.15/24 dev eth0; ip link set eth0 up
nc ${FORWARDED.join(" ")} -e /attach
${script}
poweroff -f
`;

function packRoot(folder, script, files) {
  const drivers = join(ROOT, "lib/modules", kernel.replace("vmlinuz-", ""));
  const paths = readdirSync(drivers, { recursive: true, encoding: "utf8" });
  const modules = MODULES.map((name) => paths.find((path) => basename(path).startsWith(`${name}.ko`)));
  mkdirSync(folder);
  for (const path of [BUSYBOX, ...modules.map((module) => join(drivers, module))])
    copyFileSync(path, join(folder, basename(path)));
  const init = startUp(
    modules.map((path) => basename(path)),
    script,
  );
  for (const [name, contents] of Object.entries({ ...files, attach: ATTACH, init }))
    writeFileSync(join(folder, name), contents, { mode: 0o755 });
  const input = readdirSync(folder).join("\n");
  return execFileSync(BUSYBOX, ["cpio", "-o", "-H", "newc"], {
    cwd: folder,
    input,
    maxBuffer: 1 << 26,
    stdio: "pipe",
  });
}

/** Runs a shell script in the guest, with `files` in its root, and gives all that its console showed. */
export async function runInLinux(usbIpPort, script, files) {
  const file = scratch();
  writeFileSync(file("initrd"), packRoot(file("root"), script, files));
  const running = promisify(execFile)(QEMU, [
    ...["-nodefaults", "-display", "none", "-serial", "stdio", "-no-reboot", "-m", "256"],
    ...["-kernel", join(ROOT, "boot", kernel), "-initrd", file("initrd")],
    ...["-append", "console=ttyS0 quiet panic=-1 cryptomgr.notests"],
    ...[
      "-nic",
      `user,model=e1000,restrict=on,guestfwd=tcp:${FORWARDED.join(":")}-tcp:127.0.0.1:${usbIpPort}`,
    ],
  ]);
  onTestFinished(() => void running.child.kill());
  return (await running).stdout.replaceAll("\r", "");
}
