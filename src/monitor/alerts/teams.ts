import { inert, linesOf, type Severity } from "./message.ts";
import { LINK_TEXT, type Provider } from "./provider.ts";

const COLORS: Record<Severity, string> = {
  critical: "attention",
  error: "attention",
  warning: "warning",
  info: "default",
};

/** A Microsoft Teams workflow that starts with a webhook request. It takes an Adaptive Card. */
export const teams: Provider = {
  gapMs: 300,
  bodyOf({ message }, { link }) {
    if (!message) return undefined;
    const [title, ...lines] = linesOf(message);
    const content = {
      $schema: "http://adaptivecards.io/schemas/adaptive-card.json",
      type: "AdaptiveCard",
      version: "1.2",
      body: [
        paragraph(title, { weight: "bolder", color: COLORS[message.severity] }),
        ...lines.map((line) => paragraph(line)),
      ],
      actions: link ? [{ type: "Action.OpenUrl", title: LINK_TEXT, url: link }] : [],
    };
    const contentType = "application/vnd.microsoft.card.adaptive";
    return { type: "message", attachments: [{ contentType, contentUrl: null, content }] };
  },
};

/** A TextRun reads no Markdown, unlike a TextBlock. It does read {{DATE()}}, and Teams reads <at>. */
function paragraph(line: string, style: object = {}): object {
  const text = inert(line).replace(/\{(?=\{)|</g, "$&\u200b");
  return { type: "RichTextBlock", inlines: [{ type: "TextRun", text, ...style }] };
}
