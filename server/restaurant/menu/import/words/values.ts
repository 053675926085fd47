import { words } from './keyword.ts';

// The translations are model-made. Case, accents, spaces and punctuation do not count.

export const ticks = words('✓, ✔, ✅, ☑, √, ○, ◯, 〇, ⭕, ●, o');

export const yes = words(`
  yes, y, true, t, on, ok, x, +, ja, j, wahr, waar, oui, vrai, v, sí, s, sim, verdadero, verdadeiro, vero, da, kyllä, jah, sant, sand
  tak, prawda, ano, pravda, igen, igaz, taip, jā, да, д, так, истина, есть, є, ναι, evet, e, var, doğru
  はい, 有, 有り, あり, 可, 是, 예, 네, 있음, 가능, ใช่, มี, có, còn, ya, ada, oo, हाँ, हां, نعم, כן, بله`);

export const no = words(`
  no, n, false, f, off, ✗, ✘, ❌, ✕, ✖, ×, ☐, nein, falsch, nee, onwaar, non, faux, não, falso, nu, nej, nei, ei, falskt, falsk
  nie, fałsz, ne, nepravda, nem, hamis, нет, н, ні, не, ложь, немає, όχι, hayır, h, yok, yanlış
  いいえ, 無, 無し, なし, 不可, 否, 无, 没有, 沒有, 아니오, 아니요, 없음, 불가, ไม่, ไม่ใช่, ไม่มี, không, tidak, hindi, नहीं, لا, לא, خیر`);

/** As a cell, each says whether a dish can be had. As a heading it may mean something else. */
export const onlyCells = words(
  'in, out, on sale, low stock, limited, backorder, on backorder, catalog, search, unlisted, private, finished, van, op, aus, hay, jest, 正常, 表示',
);

export const available = words(`
  active, available, avail, in stock, in, enabled, visible, published, publish, live, on sale, for sale, on menu, low stock, limited
  backorder, on backorder, catalog, search, unlisted
  aktiv, verfügbar, vorrätig, lieferbar, auf lager, erhältlich, actief, beschikbaar, op voorraad, leverbaar
  actif, disponible, dispo, en stock, activo, activa, hay, ativo, disponível, em estoque, attivo, disponibile, activ, disponibil, în stoc
  tillgänglig, tilgængelig, tilgjengelig, i lager, på lager, finns, saatavilla, aktiivinen, saadaval
  aktywny, aktywne, dostępny, dostępna, dostępne, jest, aktivní, dostupné, dostupný, skladem, k dispozici, elérhető, kapható, van, dostupno
  активен, активно, активный, доступно, доступен, в наличии, в продаже, в наявності, наличен, налично, διαθέσιμο, ενεργό, aktif, mevcut, stokta, stokta var, satışta
  販売中, 提供中, 在庫あり, 有効, 公開, 表示, 在售, 有货, 有貨, 上架, 可售, 供应, 供应中, 供應中, 販售中, 正常, 启用, 啟用, 판매중, 판매, 재고있음, 활성
  พร้อมขาย, มีสินค้า, còn hàng, còn món, đang bán, có sẵn, tersedia, उपलब्ध, متوفر, متاح, نشط, זמין, פעיל, במלאי, موجود`);

export const unavailable = words(`
  inactive, sold out, out of stock, out, oos, unavailable, unavail, 86, 86d, 86ed, eighty-six, disabled, hidden, invisible, archived, draft
  private, unpublished, discontinued, deleted, retired, paused, off menu, no stock, finished, run out, out of season, temporarily unavailable
  inaktiv, ausverkauft, aus, vergriffen, deaktiviert, inactief, uitverkocht, op, inactif, épuisé, épuisée, indisponible, rupture, en rupture, rupture de stock, en rupture de stock
  inactivo, inactiva, agotado, agotada, sin stock, sin existencias, inativo, esgotado, esgotada, indisponível, sem estoque, em falta
  inattivo, esaurito, esaurita, terminato, finito, inactiv, epuizat, stoc epuizat, indisponibil, slut, slutsåld, slutsålt, udsolgt, utsolgt, loppu, loppuunmyyty, otsas
  wyprzedane, wyprzedany, brak, vyprodáno, vypredané, elfogyott, nincs, rasprodano, распродано, закончилось, закончился, стоп, стоп-лист, розпродано, изчерпан, изчерпано
  εξαντλήθηκε, εξαντλημένο, ανενεργό, pasif, tükendi, bitti, kalmadı, stokta yok, mevcut değil
  売り切れ, 売切れ, 売切, 品切れ, 品切, 完売, 在庫なし, 在庫切れ, 欠品, 販売停止, 販売終了, 休止, 無効, 售罄, 售完, 已售完, 已售罄, 卖完, 賣完, 沽清, 估清, 缺货, 缺貨, 无货, 下架, 已下架, 停售, 停用
  품절, 매진, 일시품절, 판매중지, 재고없음, หมด, สินค้าหมด, hết, hết hàng, hết món, ngừng bán, habis, kosong, nonaktif, ubos, अनुपलब्ध, उपलब्ध नहीं, نفد, نفذ, אזל, ناموجود`);

/** Before a word of `available`, each turns it round. */
export const negations = words(`
  not, no, non, nicht, niet, pas, não, nu, ej, inte, ikke, ei, nie, ne, není, nem, не, нет, немає, μη, 不, 非, 未, 비, ไม่, không, tidak, غير, לא`);

/** What a till calls the only variation of an item. */
export const noSize = words(`
  regular, regular price, default, default title, standard, normal, one size, regulär, standaard, normale, normaal, régulier, par défaut, de base, standardowy, обычный, стандарт, standart
  estándar, único, única, predeterminado, padrão, 通常, 定価, 標準, レギュラー, 标准, 默认, 기본`);

export const sizes = words(`
  small, medium, large, regular, extra large, x-large, mini, jumbo, junior, senior, mega, baby, family, kids, half, full, whole, quarter, single, double, triple, slice, personal
  xs, s, m, l, xl, xxl, sm, med, lg, reg, cup, bowl, glass, bottle, carafe, jug, pitcher, pint, half pint, tall, grande, venti, short
  klein, mittel, groß, normal, familie, glas, flasche, middel, groot, fles, petit, petite, moyen, moyenne, grand, verre, bouteille, demi, pichet
  pequeño, pequeña, chico, chica, mediano, mediana, familiar, tapa, media, media ración, ración, copa, botella, individual, pequeno, médio, broto, meia, inteira, taça, garrafa, p, g
  piccolo, piccola, medio, normale, maxi, calice, bottiglia, mic, mică, medie, mare, liten, mellan, stor, lille, mellem, familj, pieni, iso, normaali, perhe
  mała, mały, średnia, średni, duża, duży, malá, malý, střední, velká, velký, kicsi, közepes, nagy, velika, srednja
  маленькая, маленький, малая, средняя, средний, большая, большой, мала, середня, велика, малка, голяма, μικρό, μικρή, μεσαίο, μεσαία, μεγάλο, μεγάλη
  väike, keskmine, suur, maža, vidutinė, didelė, mazā, vidējā, lielā, veľká, stredná, mali, veliki, lítill, stór, petita, mitjana, gran
  küçük, orta, büyük, yarım, tam, 小, 中, 大, 並, 並盛, 大盛, 大盛り, 特盛, 小盛, 小份, 中份, 大份, 例, 小杯, 中杯, 大杯, 小碗, 大碗, 소, 중, 대, 보통, 곱빼기
  เล็ก, กลาง, ใหญ่, ธรรมดา, พิเศษ, nhỏ, vừa, lớn, kecil, sedang, besar, صغير, وسط, كبير, קטן, בינוני, גדול`);

/** Beside a size, as in Half plate. */
export const servings = words(
  'plate, order, tray, pan, serving, glass, cup, bowl, pizza, teller, assiette, plato',
);

/** Parts of a menu that no dish is called. */
export const sections = words(`
  starters, appetizers, appetisers, mains, main courses, main course, main dishes, entrees, sides, side dishes, desserts, puddings, drinks, beverages
  soups, salads, sandwiches, burgers, pizzas, specials, breakfast, lunch, dinner, hot drinks, cold drinks, soft drinks, wines, beers, cocktails, small plates
  vorspeisen, hauptspeisen, hauptgerichte, beilagen, nachspeisen, nachtisch, getränke, suppen, salate, voorgerechten, hoofdgerechten, nagerechten, bijgerechten, dranken, soepen
  plats, plats principaux, boissons, accompagnements, salades, entrantes, entradas, principales, platos principales, platos fuertes, primeros, segundos, postres, bebidas, ensaladas, sopas
  pratos principais, sobremesas, petiscos, antipasti, primi, primi piatti, secondi, secondi piatti, contorni, dolci, bevande, pizze, aperitive, deserturi, băuturi
  förrätter, varmrätter, huvudrätter, efterrätter, drycker, forretter, hovedretter, desserter, drikkevarer, alkuruoat, pääruoat, jälkiruoat, juomat
  przystawki, zupy, dania główne, desery, napoje, předkrmy, polévky, hlavní jídla, dezerty, přílohy, előételek, levesek, főételek, főétel, desszertek, italok, predjela, glavna jela
  закуски, салаты, супы, горячее, горячие блюда, гарниры, десерты, напитки, салати, супи, десерти, напої, ορεκτικά, σαλάτες, κυρίως, κυρίως πιάτα, επιδόρπια, γλυκά, ποτά
  başlangıçlar, çorbalar, mezeler, ana yemekler, salatalar, tatlılar, içecekler
  前菜, 主菜, メイン, デザート, ドリンク, 飲み物, 麺類, ご飯もの, 一品料理, 凉菜, 涼菜, 热菜, 熱菜, 主食, 汤类, 湯類, 甜品, 甜點, 饮料, 飲料, 饮品, 点心, 飯類, 麵類
  전채, 메인, 식사, 식사류, 찌개류, 면류, 안주, 음료, 주류, 디저트, 후식, ของหวาน, เครื่องดื่ม, จานหลัก, khai vị, món chính, tráng miệng, đồ uống, makanan, minuman
  مقبلات, المقبلات, مشروبات, المشروبات, حلويات, ראשונות, עיקריות, קינוחים`);

export const allergens = words(`
  gluten, wheat, milk, dairy, lactose, egg, eggs, fish, shellfish, crustaceans, molluscs, nuts, tree nuts, peanut, peanuts, soy, soya, sesame
  celery, mustard, lupin, sulphites, sulfites, sulphur dioxide, milch, laktose, eier, fisch, nüsse, erdnüsse, soja, sesam, sellerie, senf
  lait, œufs, oeufs, poisson, arachides, fruits à coque, moutarde, leche, huevo, pescado, frutos secos, glutine, latte, uova, 小麦, 卵, 乳, えび, かに, そば, 落花生`);

/** In place of a list of allergens. */
export const nothing = words(`
  none, no, n/a, nil, no allergens, keine, geen, aucun, ninguno, nenhum, nessuno, inga, ingen, brak, žádné, nincs, нет, немає, κανένα, yok, なし, 無, 无, 없음, ไม่มี, không, tidak ada`);

/** A column that holds these says what a row is, and not where on the menu it belongs. */
export const notCategories = words(`
  veg, non-veg, vegetarian, non-vegetarian, vegan, item, sub-item, dish, product, simple, variable, variation, variant, modifier`);

export const modifiers = words(
  'modifier, sub-item, modifier group, modifier option, option, option group, menu, menu group',
);

export const totals = words(`
  total, totals, grand total, subtotal, sum, summe, gesamt, totaal, totale, totalt, summa, razem, suma, celkem, összesen, итого, всего, разом, σύνολο, toplam, 合計, 合计, 总计, 합계, รวม, tổng`);

export const uncategorised = words(
  'uncategorized, uncategorised, unkategorisiert, non classé, sin categorizar, senza categoria, sem categoria, 未分類',
);
