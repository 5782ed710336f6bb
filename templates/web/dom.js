// Small tools. Typed text reaches the page only as text nodes and values.

export const byId = id => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-") || name === "role") made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children);
  return made;
}

export async function post(job, body, type = "application/json") {
  try {
    const reply = await fetch(`api/${job}`, {
      method: "POST",
      headers: { "Content-Type": type },
      body: type === "application/json" ? JSON.stringify(body) : body,
    });
    if (reply.ok) return await reply.json();
    return { error: { cause: reply.status === 413 ? "This is too large to be a problem file." : await reply.text(), mend: "" } };
  } catch {
    return { error: { cause: "The workbench is not answering.", mend: "Start handcalc serve again. Your work is kept." } };
  }
}

export function saveFile(name, content) {
  const link = element("a", { href: URL.createObjectURL(new Blob([content])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export const inWords = error => `${error.cause} ${error.mend}`.trim();
