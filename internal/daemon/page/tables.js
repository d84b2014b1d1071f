
// The list of tables, and the details of the chosen one.

function listTables(list, tables, filter, selected, select) {
  const wanted = filter.trim().toLowerCase();
  const has = (named) => named.name.toLowerCase().includes(wanted);
  const shown = tables.filter((table) => has(table) || table.columns.some(has));
  const rank = (table) => has(table) + table.name.toLowerCase().startsWith(wanted);
  shown.sort((a, b) => rank(b) - rank(a) || (a.name < b.name ? -1 : 1));
  list.replaceChildren(...shown.map((table) => html("li", {},
    html("button", { title: table.name, "aria-current": table.name === selected, click: () => select(table.name) },
      html("span", { class: "name" }, table.name), html("span", { class: "count" }, grouped.format(table.existing))))));
  if (shown.length === 0) list.append(html("li", { class: "muted" }, "No table matches."));
}

function markSelected(list, selected) {
  for (const button of list.querySelectorAll("button")) {
    button.setAttribute("aria-current", button.title === selected);
    if (button.title === selected) button.scrollIntoView({ block: "nearest" });
  }
}

function listRemarks(details, plan) {
  const remarks = [...plan.warnings, ...plan.skipped.map((table) => `${table.name}: ${table.reason}`)];
  details.hidden = remarks.length === 0;
  details.querySelector("summary").textContent = `${count(plan.skipped.length, "table")} left alone, ${count(plan.warnings.length, "warning")}`;
  details.querySelector("ul").replaceChildren(...remarks.map((text) => html("li", {}, text)));
}

function grid(headings, rows) {
  return html("div", { class: "scroll" }, html("table", {},
    html("thead", {}, html("tr", {}, headings.map((text) => html("th", { scope: "col" }, text)))),
    html("tbody", {}, rows.map((cells) => html("tr", {}, cells)))));
}

function columnGrid(table) {
  return grid(["Column", "Type", "Generator", "Why"], table.columns.map((column) => [
    html("td", {}, column.name),
    html("td", { class: "code muted", title: column.type }, column.type),
    html("td", { class: "code", title: column.source }, column.source),
    html("td", { class: "muted", title: column.why }, column.guess ? html("span", { class: "pill" }, "guess") : "", column.why),
  ]));
}

function sampleGrid(table) {
  const names = table.columns.filter((column) => column.written).map((column) => column.name);
  const cell = (text) => (text === null ? html("td", { class: "null" }, "NULL") : html("td", { title: text }, text));
  return grid(names, table.samples.map((row) => names.map((name) => cell(row[name]))));
}

function showTable(section, table) {
  section.replaceChildren(
    html("h2", {}, table.name, html("span", { class: "muted" }, `holds ${count(table.existing, "row")}; a refill makes ${grouped.format(table.rows)}`)),
    ...(table.role === "data" ? [] : [html("p", { class: "muted" }, `Prime leaves it alone: ${table.role_why}.`)]),
    ...(table.notes ?? []).map((note) => html("p", { class: "note" }, `${table.name} ${note}`)),
    ...(table.samples.length > 0 ? [html("h3", {}, "Sample rows of a refill"), sampleGrid(table)] : []),
    html("h3", {}, count(table.columns.length, "column")), columnGrid(table),
    ...(table.held ? [html("p", { class: "muted" }, `A run keeps in memory ${table.held}.`)] : []));
}
