const box = document.getElementById("search");
const count = document.getElementById("count");
const items = [...document.querySelectorAll("nav li")];
box.hidden = false;
box.addEventListener("input", () => {
  const wanted = box.value.trim().toLowerCase();
  for (const item of items)
    item.hidden = !item.textContent.toLowerCase().includes(wanted);
  const found = items.filter(item => !item.hidden).length;
  count.textContent = wanted ? found + " of " + items.length : "";
});
box.addEventListener("keydown", event => {
  if (event.key === "Enter")
    (items.find(item => item.textContent === box.value.trim()) ??
     items.find(item => !item.hidden))?.firstChild.click();
});
document.addEventListener("keydown", event => {
  if (event.key === "/" && event.target !== box) {
    event.preventDefault();
    box.focus();
  }
});
