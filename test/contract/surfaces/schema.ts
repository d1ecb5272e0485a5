import {
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  isInputObjectType,
} from "graphql";

/** What a program written against `promised` would miss in `current`. */
export function schemaBreaks(promised, current) {
  const defaults = findDangerousChanges(promised, current).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [
    ...[...findBreakingChanges(promised, current), ...defaults].map((each) => each.description),
    ...changedInputDefaults(promised, current),
  ];
}

/** graphql compares the defaults of arguments only. */
function changedInputDefaults(promised, current) {
  return Object.values(promised.getTypeMap())
    .filter(isInputObjectType)
    .flatMap((type) =>
      Object.values(type.getFields()).flatMap(({ name, defaultValue }) => {
        const now = current.getType(type.name)?.getFields?.()[name];
        const differs = now && JSON.stringify(now.defaultValue) !== JSON.stringify(defaultValue);
        return differs ? [`${type.name}.${name} has another default.`] : [];
      }),
    );
}
