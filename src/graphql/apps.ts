import { InputError } from "../domain/errors.ts";
import { builder } from "./builder.ts";
import { NEEDS } from "./needs.ts";
import { removePayload, USER_ERRORS, userErrorsOf } from "./payload.ts";
import { Manager } from "./registration.ts";

const NAME = { required: true, description: "The app's name." } as const;

builder.queryField("apps", (t) =>
  t.field({
    type: ["App"],
    description: "The stored apps and those of the configuration, by name.",
    resolve: (_root, _args, { apps }) => apps.list(),
  }),
);

builder.mutationFields((t) => ({
  saveApp: t.field({
    type: "AppPayload",
    description: "Stores an app's needs under a name, in place of any that the name had.",
    args: { name: t.arg.string(NAME), needs: t.arg(NEEDS) },
    resolve: (_root, { name, needs }, { apps }) =>
      apps.save(name, needs).then(
        (app) => ({ app, userErrors: [] }),
        (error) => ({ userErrors: userErrorsOf(error) }),
      ),
  }),
  removeApp: t.field({
    type: "RemovePayload",
    description: "Forgets a stored app. A webhook that names it waits until it is stored again.",
    args: { name: t.arg.string(NAME) },
    resolve: (_root, { name }, { apps }) => removePayload(name, apps.remove(name)),
  }),
}));

builder.objectType("App", {
  description: "An app whose needs are kept under a name.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "Give it as the `app` of Needs." }),
    needs: t.stringList({
      description:
        "As expressions. Nothing else of a document is kept. Empty for a requirement that is no longer loaded.",
      resolve({ needs }, _args, { apps }) {
        if ("capabilities" in needs) return needs.capabilities;
        try {
          return apps.resolve(needs).texts;
        } catch (error) {
          if (error instanceof InputError) return [];
          throw error;
        }
      },
    }),
    requirement: t.string({
      nullable: true,
      description: "The requirement statement that it stands for; null for a list of needs.",
      resolve: ({ needs }) => ("requirement" in needs ? needs.requirement.requirement : null),
    }),
    managedBy: t.expose("managedBy", {
      type: Manager,
      description: "Who may change it.",
    }),
  }),
});

builder.objectType("AppPayload", {
  description: "The result of storing an app.",
  fields: (t) => ({
    app: t.expose("app", {
      type: "App",
      nullable: true,
      description: "As it is now; null if the request was refused.",
    }),
    userErrors: t.expose("userErrors", USER_ERRORS),
  }),
});
