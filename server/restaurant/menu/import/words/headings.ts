import { words } from './keyword.ts';

// The translations are model-made. Case, accents, spaces and punctuation do not count, and a heading may join one
// of the `things` to a word below: "Item Name", "Artikelname", "Nom du plat", "商品名".

/** What a menu lists. Alone, each is a heading for the name. */
export const things = words(`
  item, menu item, dish, product, food item, article, meal, recipe, menu entry, line item, food dish
  artikel, gericht, gerichte, produkt, produkte, speise, speisen, gerecht, gerechten
  plat, produit, mets, plato, platillo, producto, artículo, prato, produto, artigo, plat del menú, producte
  piatto, piatti, prodotto, prodotti, articolo, pietanza, preparat, produs, produsului
  rätt, maträtt, ret, rett, vare, vara, tuote, tuotteen, annos, annoksen, ruokalaji, roog, toode, toote, réttur
  danie, dania, potrawa, potrawy, produktu, towar, towaru, pozycja, jídlo, jídla, pokrm, pokrmu, položka, položky
  jedlo, jedla, étel, termék, jelo, jela, jed, jedi, proizvod, proizvoda, artikl, artikla, izdelek, izdelka
  patiekalas, patiekalo, prekė, prekės, produktas, produkto, ēdiens, ēdiena, produkts, produkta
  блюдо, блюда, товар, товара, товару, продукт, продукта, продукту, позиция, позиции, страва, страви, страв, блюд, товаров, товарів, ястие, артикул на менюто, јело
  πιάτο, πιάτου, προϊόν, προϊόντος, είδος, είδους, ürün, ürünler, yemek, yemekler
  商品, 料理, 品目, 菜品, 菜肴, 菜式, 产品, 產品, 餐點, 餐点, 品項, 品项, 食品, 상품, 음식, 제품, 품목, 요리
  สินค้า, อาหาร, รายการ, รายการอาหาร, món, món ăn, sản phẩm, hàng, mặt hàng, produk, hidangan, masakan, barang
  व्यंजन, आइटम, उत्पाद, पकवान, الصنف, صنف, المنتج, منتج, الطبق, طبق, الوجبة, מנה, המנה, מוצר, המוצר, פריט, הפריט, غذا, محصول`);

/** These stand for a dish in one file and for a category in another. */
export const looseThings = words(`
  menu, food, drink, beverage, pizza, wine, wein, vino, vinho, cocktail, entree, 菜, 菜单, 菜單, メニュー, 메뉴, เมนู, меню, μενού
  makanan, minuman, getränk, boisson, bebida, speisekarte, carte, carta, cardápio, thực đơn`);

export const joiners = words(
  's, n, de, du, del, della, de la, de l, do, da, of, of the, van, des, der, 의, の, का, का नाम, на',
);

export const english = words('en, eng, english, en us, en gb, 英文, 영문');

export const languages = words(`
  de, fr, es, it, pt, nl, pl, cs, cz, sv, da, no, fi, hu, ro, el, gr, tr, ru, uk, ar, he, hi
  zh, cn, tw, ja, jp, ko, kr, th, vi, vn, ms, local, zh cn, zh tw, pt br, 1
  german, french, spanish, italian, arabic, chinese, japanese, korean, thai, deutsch, français, español, 中文, 日本語, 한글`);

export const headings = {
  Name: words(`
    name, title, display name, full name, bezeichnung, titel, benennung, naam, benaming
    nom, libellé, intitulé, désignation, titre, nombre, título, denominación, nome, designação, titolo, denominazione
    nume, denumire, denumirea, numele, namn, benämning, navn, nimi, nimetus, nafn, heiti, nazwa, název, názov, név, neve, megnevezés
    naziv, ime, pavadinimas, nosaukums, название, наименование, имя, назва, найменування, име, назив
    όνομα, ονομασία, τίτλος, ad, adı, isim, ismi, 名, 名称, 名稱, 名前, 名字, 品名, お品書き, 명, 이름, 명칭, 품명
    ชื่อ, tên, nama, pangalan, नाम, নাম, பெயர், اسم, الاسم, שם, نام`),
  Category: words(`
    category, categories, main category, section, menu section, menu group, product group, item group, food group
    dept, accounting group, reporting category, department, collection, heading, item type, dish type, food type, meal type
    pos category, point of sale category
    kategorie, kategorien, warengruppe, rubrik, produktgruppe, artikelgruppe, hauptkategorie, categorie, categorieën, rubriek, productgroep
    catégorie, famille, rubrique, categoría, sección, familia, seção, secção, sezione, reparto, secțiune, categoria
    kategoriler, kategorier, kategóriák, kategoriat, osastot, categorii, kategorije, категории, категорії
    kategori, varugrupp, varegruppe, kategoria, tuoteryhmä, kategooria, flokkur, kategorija, sekce, dział, sekcja
    категория, раздел, категорія, розділ, категорија, κατηγορία, κατηγορίες, kategorisi, bölüm
    カテゴリ, カテゴリー, 分類, 分类, 类别, 類別, 品类, 部門, ジャンル, 大分類, 类目, 카테고리, 분류, 대분류
    หมวดหมู่, หมวด, danh mục, nhóm hàng, nhóm món, phân loại, kategorya, श्रेणी, वर्ग, विभाग
    الفئة, فئة, التصنيف, تصنيف, القسم, قسم, קטגוריה, دسته, دسته بندی`),
  Station: words(`
    station, prep station, kitchen station, prep area, printer, printer label, kitchen printer, kds, kds station
    posten, küchenposten, küchenstation, drucker, bondrucker, keukenstation, poste, poste de cuisine, imprimante
    estación, partida, impresora, estação, praça, impressora, postazione, stazione, stampante, stație, stasjon, työpiste
    stanowisko, stacja, drukarka, stanice, stanoviště, állomás, цех, станция, станція, место приготовления, σταθμός, πόστο, istasyon, yazıcı
    持ち場, 調理場, ステーション, プリンター, 档口, 檔口, 工位, 工作站, 打印机, 스테이션, 조리대, 프린터, สถานี, trạm, stasiun, المحطة, עמדה`),
  Status: words(`
    status, available, availability, active, enabled, in stock, stock status, on menu, visible, published, for sale, available for sale, orderable, sellable
    bestellbar, im verkauf, bestelbaar, te koop, en vente, a la venta, en venta, à venda, in vendita, till salu, myynnissä, müügil, rendelhető, w sprzedaży, v nabídce, yayımlanmış
    dostępne w sprzedaży, доступен для продажи, доступно для продажи, доступний для продажу, satışa uygun, disponibile per la vendita, beschikbaar voor verkoop, 販売可能, 판매 가능, 可销售, 可銷售
    verfügbar, verfügbarkeit, aktiv, vorrätig, lieferbar, auf lager, beschikbaar, beschikbaarheid, actief, op voorraad
    statut, disponible, disponibilité, dispo, actif, en stock, estado, estatus, disponibilidad, activo, disponível, disponibilidade, ativo, situação, em estoque
    stato, disponibile, disponibilità, attivo, disponibil, activ, tillgänglig, tilgængelig, tilgjengelig, i lager, på lager, saatavilla, saatavuus, saadaval
    dostępny, dostępne, dostępność, aktywny, dostupné, dostupnost, dostupnosť, skladem, aktivní, elérhető, állapot, státusz, dostupno
    статус, наличие, в наличии, доступно, доступность, наявність, в наявності, наличност, διαθέσιμο, διαθεσιμότητα, κατάσταση, durum, durumu, mevcut, aktif, stokta
    ステータス, 状態, 販売状況, 販売状態, 販売中, 提供可, 状态, 狀態, 供应, 供應, 在售, 上架, 可售, 有货, 상태, 판매여부, 판매상태, 판매중
    สถานะ, พร้อมขาย, trạng thái, tình trạng, còn hàng, tersedia, ketersediaan, उपलब्ध, उपलब्धता, स्थिति, الحالة, متوفر, متاح, التوفر, זמין, זמינות, סטטוס, وضعیت`),
  SoldOut: words(`
    sold out, out of stock, 86, 86d, 86ed, unavailable, not available, inactive, disabled, hidden, hide, archived, discontinued
    ausverkauft, inaktiv, archiviert, ausgeblendet, uitverkocht, épuisé, rupture, en rupture, archivé, masqué, indisponible
    agotado, archivado, oculto, esgotado, esaurito, archiviato, nascosto, epuizat, slutsåld, udsolgt, utsolgt, loppuunmyyty
    wyprzedane, niedostępne, vyprodáno, elfogyott, стоп, стоп-лист, нет в наличии, εξαντλήθηκε, tükendi
    売り切れ, 売切, 品切れ, 完売, 非表示, アーカイブ済み, 售罄, 售完, 沽清, 估清, 下架, 품절, 품절여부, หมด, hết hàng, habis`),
  Allergens: words(`
    allergen, allergies, allergy, allergen info, allergen information, allergy info, allergen list, contains, contains allergens
    allergene, allergenen, allergène, alérgeno, alergénio, alergênico, alergias, al·lèrgens, allergeni, alergeni, allergener, allergeenit, allergeenid
    alergeny, allergének, alergenai, аллергены, алергени, αλλεργιογόνα, alerjen, alerjenler
    アレルゲン, アレルギー, アレルギー物質, アレルギー情報, 特定原材料, 过敏原, 過敏原, 致敏原, 알레르기, 알레르기 유발물질, 알레르기 정보, 알러지
    สารก่อภูมิแพ้, dị ứng, chất gây dị ứng, alergen, एलर्जी, مسببات الحساسية, אלרגנים`),
  KitchenName: words(`
    kitchen name, short name, ticket name, kds name, küchenname, kurzname, bonname, keukennaam, nom cuisine, nom en cuisine, nom court
    nombre de cocina, nombre corto, nome cucina, nome breve, nome curto, 略称, キッチン名, 简称, 簡稱, 주방명`),
  Aliases: words('alias, aliases, other names, also known as, aka, synonyms, 別名, 别名, 별칭'),
  OptionGroups: words('option groups'),
  Size: words(`
    size, portion, portion size, variation, variant, varianten, varianti, varianter, variaties, variaciones, variações, warianty, varianta, varianty, вариант, варианты, größe, groesse, variante, maat, formaat, taille, format, déclinaison
    tamaño, ración, variación, tamanho, porção, variação, taglia, formato, porzione, dimensione, mărime, storlek, størrelse, koko
    rozmiar, wariant, porcja, velikost, veľkosť, méret, veličina, размер, порция, розмір, μέγεθος, boy, boyut, porsiyon
    サイズ, バリエーション, 规格, 規格, 份量, 尺寸, 사이즈, 크기, ขนาด, kích cỡ, kích thước, cỡ, ukuran, varian, porsi, आकार, الحجم, גודל`),
  Price: words(`
    price, base price, unit price, regular price, sale price, selling price, rate, mrp, amount, preis, verkaufspreis, prijs, prix, tarif
    precio, pvp, preço, valor, preu, prezzo, preț, pris, hinta, hind, verð, cena, cijena, ár, kaina, цена, стоимость, ціна, τιμή, fiyat, fiyatı
    価格, 値段, 金額, 単価, 价格, 價格, 单价, 單價, 售价, 售價, 價錢, 价, 價, 가격, 금액, 단가, 판매가, ราคา, giá, giá bán, đơn giá, harga, presyo
    कीमत, मूल्य, السعر, سعر, מחיר, قیمت, usd, eur, gbp, chf, €, $, £`),
  /** Known, and not imported. They help to find the header. */
  Other: words(`
    id, no, nr, number, code, sku, plu, barcode, image, photo, url, notes, tags, ingredients, calories, kcal, cost, tax, vat, qty, quantity, weight
    description, details, beschreibung, zutaten, nummer, mwst, omschrijving, beschrijving, btw, tva, descripción, ingredientes, código, iva
    descrição, descrizione, ingredienti, codice, descriere, beskrivning, beskrivelse, kuvaus, opis, popis, leírás, описание, опис, состав, вес, №
    περιγραφή, açıklama, 説明, 備考, 番号, 描述, 备注, 備註, 编号, 序号, 설명, 번호, 비고, รายละเอียด, mô tả, deskripsi, keterangan, विवरण, الوصف, תיאור`),
} as const;

/** Taken only when nothing above is found, and the column's cells agree. */
export const looseHeadings = {
  Name: words(
    'description, label, omschrijving, descrizione, descripción, descrição, beschreibung, περιγραφή, 项目, 項目',
  ),
  Category: words(`
    group, type, course, menu, kind, class, sub category, cat, gruppe, typ, art, gang, groep, soort, groupe, grupo, tipo, gruppo, tipologia, portata
    grupp, ryhmä, grupa, rodzaj, skupina, druh, csoport, vrsta, группа, група, тип, вид, ομάδα, τύπος, grup, grubu, tür, türü, tipi, çeşidi
    種類, 区分, 种类, 类型, 類型, 菜系, 종류, 구분, 그룹, ประเภท, loại, nhóm, jenis, kelompok, प्रकार, النوع, المجموعة, סוג`),
  Size: words(`
    prep, serving, serving size, option, volume, measure, menge, inhalt, inhoud, contenance, medida, misura, pojemność, objem, объём, выход, 容量, 용량`),
  Status: words(
    'stock, state, visibility, état, bestand, lager, stav, stan, stare, tila, stok, 在庫, 库存, 庫存, 販売, 재고',
  ),
} as const;

/** Tills number the columns of their options in pairs, a name and a value: "Option 1 name", "Значение опции 1". */
export const optionStems = words(`
  option, opción, opção, opzion, optie, opcj, opțiun, alternativ, valg, vaihtoeh, možnost, opció, опци, опці, επιλογ, seçenek, opsi, pilihan, tùy chọn, ตัวเลือก
  オプション, 选项, 選項, 옵션, خيار, attribut, atribut, atrybut, attribuut, eigenschap, egenskap, ominaisuu, vlastnost, tulajdonság, атрибут, ιδιότητ, nitelik, thuộc tính, 属性, 屬性, 속성`);

/** Words that join a heading without changing it: "Is available?", "是否在售". */
export const fillers = words('is, has, currently, now, main, primary, 是否, 여부, ist, est');
