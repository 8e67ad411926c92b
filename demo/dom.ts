export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

export const onClick = (id: string, action: () => void): void => byId(id).addEventListener("click", action);

/** Shows a message over the picture, or with none, hides it. */
export function notify(message = ""): void {
  byId("message").textContent = message;
  byId("notice").hidden = message === "";
}
