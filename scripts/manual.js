// The manual as web pages, for the playground to link to.
import { readdirSync, readFileSync } from "node:fs";
import { Marked } from "marked";

const STYLE = `:root { color-scheme: light dark }
body { max-width: 56em; margin: auto; padding: 1em; font: 16px/1.5 system-ui, sans-serif }
img { max-width: 100%; background: #fff } pre, table { display: block; overflow-x: auto }
pre { padding: 0.8em; background: #8882 } table { border-collapse: collapse } td, th { padding: 0.3em 0.7em; border: 1px solid #8886 }`;

/** As GitHub makes it from a heading. */
export const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

const markdown = new Marked({
  walkTokens(token) {
    if (token.type === "link") token.href = token.href.replace(/\.md(?=#|$)/, ".html");
  },
  renderer: {
    heading({ depth, text, tokens }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

function pageOf(text) {
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">`;
  return `<!doctype html><html lang="en">${head}<title>${/^# (.*)/.exec(text)[1]}</title><style>${STYLE}</style><main>${markdown.parse(text)}</main>`;
}

/** The name and the contents of each file. */
export const manualFiles = () =>
  ["README.md", "LICENSE", ...readdirSync("docs").map((name) => `docs/${name}`)].map((path) =>
    path.endsWith(".md")
      ? [`manual/${path.replace(/md$/, "html")}`, pageOf(readFileSync(path, "utf8"))]
      : [`manual/${path}`, readFileSync(path)],
  );
