// Which compiler a sink speaks for, so that the string for another compiler is not taken for its own.
import { World } from "../../c/lex/world";
import { adding, canHold, Condition, type Conditions } from "../../c/preprocess/conditions";
import { memoize } from "../../text/collections";

const IAR = "__IAR_SYSTEMS_ICC__";
const IAR_TARGET = /^__ICC\w+__$/;
const OTHER_TOOLS =
  /^(?:__GNUC__|__clang__|__CC_ARM|__ARMCC_VERSION|_MSC_VER|_WIN32|__linux__|__unix__|__NEWLIB__|ESP_PLATFORM)$/;

function isOn(world: World, name: string): boolean {
  return world.isTrue({ kind: "name", name }, () => "free");
}

export const WITH_IAR = new Condition((world) => {
  const asked = world.asked();
  const targets = asked.filter((name) => IAR_TARGET.test(name));
  return (
    (targets.length === 0 || targets.some((name) => isOn(world, name))) &&
    asked.every((name) =>
      name === IAR ? isOn(world, name) : !OTHER_TOOLS.test(name) || !world.isDefined(name),
    )
  );
});

export const WITHOUT_IAR = new Condition((world) =>
  world.asked().every((name) => !(name === IAR || IAR_TARGET.test(name)) || !world.isDefined(name)),
);

const UNIX = /^__(?:(?:gnu_)?linux|unix|GLIBC|APPLE|MACH|(?:Free|Net|Open)BSD)(?:__)?$/;

const WITHOUT_UNIX = new Condition((world) =>
  world.asked().every((name) => !UNIX.test(name) || !world.isDefined(name)),
);

/** The rows of a table share their conditions. */
const holdsOnlyOnUnix = memoize(
  (conditions: Conditions) => canHold(conditions) && !canHold(adding([WITHOUT_UNIX], ...conditions)),
);

/** Whether only a build for Linux, macOS or another Unix meets them, as a simulator's does. */
export function needsUnix(conditions: Conditions): boolean {
  return conditions.length > 0 && holdsOnlyOnUnix(conditions);
}
