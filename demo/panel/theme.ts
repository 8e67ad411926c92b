import { onClick, setText } from "../dom.js";

const KEY = "hilbert-delaunay-theme";

/** Storage throws where the user has turned it off. The choice then lasts as long as the page. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** The theme follows the system's until the user chooses one. */
export function wireTheme(redraw: () => void): void {
  const preference = matchMedia("(prefers-color-scheme: dark)");
  let chosen = withStorage((storage) => storage.getItem(KEY));
  const isDark = (): boolean => (chosen ? chosen === "dark" : preference.matches);
  function apply(): void {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    setText("theme", isDark() ? "Light" : "Dark");
    redraw();
  }
  preference.addEventListener("change", apply);
  onClick("theme", () => {
    const theme = isDark() ? "light" : "dark";
    chosen = theme;
    withStorage((storage) => storage.setItem(KEY, theme));
    apply();
  });
  apply();
}
