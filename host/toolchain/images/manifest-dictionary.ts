// Text that most manifests contain. Deflated against it, a manifest takes a fifth of the room, which an
// Espruino Pico gives to its catalogue. It is part of version 2 of the stored format: never change it.
const TEXT = [
  '"characters":"äß¤¢£ñöüｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞαεµσρθΩΣπ千万円→←｡｢｣､･°√∞÷█"}',
  '{"version":2,"release":"0.3.0","settings":{"version":1,"board":"espruino-pico",',
  '"pos":{"dialect":"escpos","size":"20x2","baud":9600,"parity":"none","dataBits":8,"encoding":"code-page",',
  '"codePage":"cp437","nationalSet":"usa","pages":{},"rom":"A00","strictWrap":false,"timeoutMs":500},',
  '"scanner":{"baud":9600,"parity":"none","dataBits":8,"framing":"auto","longestScan":256,"prefixes":[],',
  '"inStore":[],"showSeconds":10},"catalog":{"file":"prices.csv","columns":{}},',
  '"prices":{"currency":"","currencyPosition":"before","decimals":2,"decimal":"point","grouping":"none",',
  '"words":{"price":"Price","prompt":"Scan an item","unknown":"Not found","again":"Scan again",',
  '"noCatalog":"No price list","tooLarge":"Ask at the till","weight":"kg","count":"pcs"}},',
  '"idle":{"afterSeconds":60,"messages":[],"pageSeconds":5,"backlight":true},"i2c":{"bitrateHz":100000},',
  '"amounts":{"decimal":"point","labels":{"price":[],"total":[],"paid":[],"change":[],"thanks":[]}},',
  '"displays":[{"type":"horter","size":"16x2","i2c":96,"brightness":8,"backlight":true,"refreshSeconds":5,',
  '"parity":"none"}]},"characters":"',
];

export const MANIFEST_DICTIONARY = new TextEncoder().encode(TEXT.join(""));
