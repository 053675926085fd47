// Served as it is, ahead of the modules. It is ES5, so that a browser that can read nothing else still runs it.
if (
  !(
    String.prototype.replaceAll &&
    window.Promise &&
    Promise.any &&
    // Of the Safaris, 15.0 is the first with this.
    window.BigInt64Array &&
    // Of the Chromes, 87 is the first with this.
    window.CSS &&
    CSS.supports('inset', '0')
  )
) {
  document.getElementById('too-old').removeAttribute('hidden');
  document.body.removeChild(document.getElementById('root'));
} else document.getElementById('too-old').remove();
