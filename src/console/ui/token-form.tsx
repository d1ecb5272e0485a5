import { type ReactNode, useState } from "react";
import { setToken, useToken } from "../api/token.ts";

export function TokenForm(): ReactNode {
  const token = useToken();
  const [typed, setTyped] = useState("");
  return (
    <form
      className="row"
      onSubmit={(event) => {
        event.preventDefault();
        setToken(typed.trim().replace(/^Bearer\s+/i, ""));
      }}
    >
      <label>
        Access token
        <input
          type="password"
          autoComplete="off"
          required
          pattern="[ -~]+"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      </label>
      <button type="submit" className="primary">
        Use token
      </button>
      {token && (
        <button type="button" onClick={() => setToken("")}>
          Forget token
        </button>
      )}
    </form>
  );
}
