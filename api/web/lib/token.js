// The tab's token. Signing out ends it in every tab, also in one that sleeps or shows another page
// meanwhile: a token is stored under the number of sign-outs so far, which all tabs share.

const PREFIX = "lut406.token";
const SIGN_OUTS = "lut406.sign-outs";

function currentKey() {
  return PREFIX + (localStorage.getItem(SIGN_OUTS) ?? "");
}

/** @param {string} [kept] */
function erase(kept) {
  for (const key of Object.keys(sessionStorage)) {
    if (key.startsWith(PREFIX) && key !== kept) sessionStorage.removeItem(key);
  }
}

export const token = {
  get() {
    erase(currentKey());
    return sessionStorage.getItem(currentKey());
  },
  set: (/** @type {string} */ secret) => sessionStorage.setItem(currentKey(), secret),
  forget: () => erase(),
  forgetEverywhere() {
    localStorage.setItem(SIGN_OUTS, String(Number(localStorage.getItem(SIGN_OUTS)) + 1));
    erase();
  },
};

/** @param {() => void} listener is called when the user has signed out in another tab */
export function onSignOutElsewhere(listener) {
  let key = currentKey();
  const check = () => {
    if (key === currentKey()) return;
    key = currentKey();
    if (!token.get()) listener();
  };
  addEventListener("storage", check);
  addEventListener("pageshow", check);
}
