"use strict";
// Finds companies among those that search.py put in the page. Their text is only ever set as text.
const MOST_SHOWN = 20;
const part = (name) => document.getElementById(`search-${name}`);
const { entries, phrases, colours } = JSON.parse(part("data").textContent);

// Case, accents and punctuation do not count: "Łódź S.A." gives lodz, s and a.
const wordsOf = (text) =>
  text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replaceAll("ł", "l").match(/[\p{L}\p{N}]+/gu) ?? [];
const squashed = (text) => wordsOf(text).join("");

const companies = entries.map(([id, nip, name, exposure, ...repeated]) => {
  const [register, grade, status, risk, flags] = repeated.map((place) => phrases[place]);
  return { id, nip, name, exposure, register, grade, status, risk, flags, plainId: squashed(id), plainName: squashed(name) };
});

// The best first. Only a whole number matches a KRS or a NIP, so that a mistyped one finds no other company's.
function matches(typed) {
  const words = wordsOf(typed);
  const whole = words.join("");
  const krs = whole.match(/^(?:krs)?(\d{1,10})$/)?.[1].padStart(10, "0");
  const nip = whole.match(/^(?:nip)?(?:pl)?(\d{10})$/)?.[1];
  const ways = [
    (each) => each.plainId === whole || each.id === krs || each.nip === nip,
    (each) => each.plainName.startsWith(whole),
    (each) => each.plainName.includes(whole),
    (each) => words.every((word) => each.plainName.includes(word)),
  ];
  return whole ? [...new Set(ways.flatMap((way) => companies.filter(way)))] : [];
}

function rowOf(company) {
  const row = model.cloneNode(true);
  const facts = [company.id, company.nip && company.nip !== company.id && `NIP ${company.nip}`, company.register];
  const texts = { ...company, name: company.name || company.id, facts: facts.filter(Boolean).join(" · ") };
  for (const place of row.querySelectorAll("[data-shows]")) place.append(texts[place.dataset.shows]);
  if (company.grade) row.querySelector(".grade i").style.background = colours[company.grade];
  else row.querySelector(".grade").remove();
  return row;
}

function show() {
  const typed = part("box").value;
  const found = matches(typed);
  const shown = found.slice(0, MOST_SHOWN);
  const written = (number) => number.toLocaleString(document.documentElement.lang);
  const { some, none } = part("outcome").dataset;
  const outcome = found.length ? some.replace("{part}", shown.length).replace("{whole}", written(found.length)) : none;
  part("outcome").textContent = typed.trim() && outcome;
  part("found").hidden = !found.length;
  part("found").querySelector("tbody").replaceChildren(...shown.map(rowOf));
}

const model = part("found").querySelector("template").content.firstElementChild;
part("box").addEventListener("input", show);
part("box").hidden = false;
