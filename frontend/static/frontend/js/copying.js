const [secret, button, outcome] = ["secret", "copy", "copied"].map((id) => document.getElementById(id));

button.addEventListener("click", async () => {
  secret.select();
  try {
    await navigator.clipboard.writeText(secret.value);
    outcome.textContent = "Copied.";
  } catch {
    // Browsers keep the clipboard from pages that are not served over HTTPS.
    outcome.textContent = "It is selected. Copy it with Ctrl-C.";
  }
});
