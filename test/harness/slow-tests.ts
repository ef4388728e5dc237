// The tests that `npm run test:quick` leaves out. Each entry is the start of a path below test/.

const BUILD_FIRMWARE = [
  "conformance/encoders",
  "conformance/firmware",
  "conformance/lock-step",
  "emulated/",
  "firmware/",
  "host/capture/analysis/tap-recorder",
  "host/devices/adapter/amount",
  "host/devices/adapter/espruino-",
  "host/devices/adapter/flash",
  "host/devices/adapter/list-changes",
  "host/devices/adapter/nodemcu-device",
  "host/devices/adapter/session",
  "host/devices/trial",
  "host/library",
  "host/service/adapter-connector",
  "host/simulation/input-pins",
  "host/toolchain/bundling/",
  "host/toolchain/espruino/",
  "host/toolchain/images/pico-room",
  "host/toolchain/nodemcu/",
  "host/toolchain/thumb/",
  "host/web/workbench",
  "shared/base/bytes/",
  "shared/output/pacing",
  "shared/selector/selector",
  "shared/till/actions/pairings",
  "shared/till/in-place",
];

/** Such as the built command, Chromium, Mosquitto, sigrok or the linter. */
const START_PROGRAMS = [
  "conformance/lint",
  "docs/manual",
  "host/capture/wire/vcd",
  "host/cli/commands/",
  "host/cli/interface",
  "host/cli/list-questions",
  "host/cli/outputs",
  "host/page/adapter",
  "host/page/new-adapter",
  "host/service/http/web-till",
  "host/service/mqtt/chain",
  "host/service/mqtt/lane-client",
  "host/web/page/page",
  "release/surface",
];

const WAIT_ON_THE_CLOCK = [
  "host/devices/direct/commands",
  "host/devices/direct/probe",
  "host/service/host-connector",
  "host/service/prices/price-lists",
  "host/service/service",
];

const SLOW_TESTS = [...BUILD_FIRMWARE, ...START_PROGRAMS, ...WAIT_ON_THE_CLOCK];

export function isSlow(file) {
  return SLOW_TESTS.some((start) => file.startsWith(`test/${start}`));
}
