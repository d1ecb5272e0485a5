const ERRORS = "userErrors { code message path }";

export async function saveApp(api, name, needs) {
  const mutation = `mutation ($name: String!, $needs: Needs!) { saveApp(name: $name, needs: $needs) { app { name needs } ${ERRORS} } }`;
  return (await api.query(mutation, { name, needs })).saveApp;
}

export async function removeApp(api, name) {
  const mutation = `mutation ($name: String!) { removeApp(name: $name) { removedId ${ERRORS} } }`;
  return (await api.query(mutation, { name })).removeApp;
}

export const appsOf = async (api, fields = "name needs") =>
  (await api.query(`{ apps { ${fields} } }`)).apps;
