/** Builds the page's elements. Nothing here reads text as markup. */

/** @typedef {Node | string | false | null | undefined} Child */

/** Characters that could reorder or hide the text around them. */
const CONTROLS = /(?![\n\t\r])[\p{Bidi_Control}\p{Cc}]/gu;

let lastId = 0;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  fill(made, ...children);
  return made;
}

/**
 * Replaces an element's children. Strings become text nodes.
 *
 * @param {Element} parent
 * @param {...Child} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(
    ...children.flatMap((child) =>
      child ? [typeof child === "string" ? child.replace(CONTROLS, "\uFFFD") : child] : [],
    ),
  );
}

/**
 * @template {Element} Made
 * @param {Made} made
 * @param {Record<string, string>} attributes
 */
export function having(made, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  return made;
}

/**
 * The element's id, which it is given if it has none.
 *
 * @param {Element} made
 */
export function idOf(made) {
  made.id ||= `part-${++lastId}`;
  return made.id;
}

/**
 * One of the elements of index.html.
 *
 * @param {string} id
 */
export function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * A heading that can be given the focus, to tell a screen reader where it now is.
 *
 * @param {"h1" | "h2"} level
 * @param {...Child} children
 */
export function heading(level, ...children) {
  return having(element(level, "", ...children), { tabindex: "-1" });
}

/**
 * Runs an action unless the last is still running. A disabled button would lose the focus.
 *
 * @param {HTMLElement} control
 * @param {() => unknown} action
 */
async function oneAtATime(control, action) {
  if (control.ariaDisabled !== "true") {
    control.ariaDisabled = "true";
    try {
      await action();
    } finally {
      control.ariaDisabled = null;
    }
  }
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {string} [subject] What it acts on, for those who cannot see what it stands beside.
 */
export function button(label, action, subject) {
  const made = element("button", "", label);
  made.type = "button";
  made.ariaLabel = subject ? `${label} ${subject}` : null;
  made.addEventListener("click", () => oneAtATime(made, action));
  return made;
}

/**
 * A form that is never sent by the browser, and the button that submits it.
 *
 * @param {string} label
 * @param {() => unknown} action
 */
export function form(label, action) {
  const node = element("form", "");
  const submit = element("button", "primary", label);
  node.addEventListener("submit", (event) => {
    event.preventDefault();
    oneAtATime(submit, action);
  });
  return { node, submit };
}

/**
 * A link that opens beside this page. Any address but a web one is only shown.
 *
 * @param {string} address
 * @param {string} text
 */
export function outLink(address, text = address) {
  const label = element("bdi", "", text);
  return /^https?:\/\//.test(address)
    ? having(element("a", "", label), { href: address, target: "_blank", rel: "noopener" })
    : label;
}

/**
 * A list of labels and values.
 *
 * @param {[string, Child][]} pairs Those without a value are left out.
 */
export function table(pairs) {
  const rows = pairs.flatMap(([label, value]) =>
    value ? [element("dt", "", label), element("dd", "", value)] : [],
  );
  return element("dl", "", ...rows);
}

/** @typedef {"good" | "plain" | "waiting" | "bad"} Tone */

/**
 * A state, as a word with a colour.
 *
 * @param {string} word
 * @param {Tone} tone
 */
export function pill(word, tone) {
  return element("span", `pill ${tone}`, word);
}

/** A place for an error, which takes no room while it is empty. */
export function alertBox() {
  return having(element("div", "alert"), { role: "alert" });
}

/**
 * A place for news that a screen reader reads out as it changes.
 *
 * @param {"p" | "span"} tag
 * @param {string} className
 */
export function statusBox(tag, className) {
  return having(element(tag, className), { role: "status" });
}

/**
 * Tells a screen reader of a change that is otherwise only seen.
 *
 * @param {string} text
 */
export function announce(text) {
  fill(part("announcer"), text);
}
