"use strict";
// The page is whole without this script, which only shows and hides parts of it.
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const filters = document.getElementById("filters");
const choices = document.getElementById("choices");
const claims = all(".claim");
const plain = (text) => text.toLowerCase().replaceAll("−", "-");
const texts = new Map(
  claims.map((claim) => [claim, plain(claim.dataset.words + all("h4, .tags, dd", claim).map((part) => part.textContent))]),
);

function filter() {
  const { role, verdict, consequence, words } = Object.fromEntries(new FormData(filters));
  for (const claim of claims) {
    claim.hidden = !(
      ["", claim.dataset.role].includes(role) &&
      ["", claim.dataset.verdict].includes(verdict) &&
      ["", claim.dataset.consequence].includes(consequence) &&
      plain(words).split(/\s+/).every((word) => texts.get(claim).includes(word))
    );
  }
  for (const topic of all(".topic")) topic.hidden = !topic.querySelector(".claim:not([hidden])");
  const shown = (role) => claims.filter((claim) => !claim.hidden && claim.dataset.role === role).length;
  filters.querySelector("output").value =
    `Claims: ${shown("claim")}. Further rows: ${shown("further row")}. Observations: ${shown("observation")}.`;
}

function explore() {
  const choice = [...new FormData(choices).values()].join("|");
  for (const part of all("[data-choice]")) part.toggleAttribute("hidden", part.dataset.choice !== choice);
}

// A link to a claim must reach it, whatever the filters hide, and a link to a function must unfold it.
function reveal(hash) {
  const claim = document.getElementById(hash.slice(1));
  if (claim?.matches("details")) claim.open = true;
  if (!claim?.hidden) return;
  filters.reset();
  filter();
  claim.scrollIntoView();
}

filters.addEventListener("input", filter);
filters.addEventListener("submit", (event) => event.preventDefault());
choices.addEventListener("input", explore);
addEventListener("click", (event) => reveal(event.target.closest("a")?.hash ?? ""));
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("pageshow", () => [filter(), explore(), reveal(location.hash)]);
for (const form of all(".scripted")) form.hidden = false;
