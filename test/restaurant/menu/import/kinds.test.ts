import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { planImport } from '../../../../server/restaurant/menu/import/plan.ts';
import { readMenu } from '../../../../server/restaurant/menu/import/read.ts';

/** A product as `Name <Category> @Station {Group: Option} [Allergen]`, with `!` after what is sold out. */
function written({ Name, Category, Station, IsActive, OptionGroups = [], Allergens }) {
  const options = ({ Options }) =>
    Options.map((option) => option.Name + (option.IsSoldOut ? '!' : '')).join('/');
  return [
    Name + (IsActive ? '' : '!'),
    Category && `<${Category}>`,
    Station && `@${Station}`,
    ...OptionGroups.map((group) => `{${group.Name}: ${options(group)}}`),
    Allergens && `[${Allergens.join('/')}]`,
  ]
    .filter(Boolean)
    .join(' ');
}

async function imported(file, answers = {}) {
  const bytes = typeof file === 'string' ? Buffer.from(`${file.replace(/^ +/gm, '')}\n`) : file;
  const { products, faults } = await readMenu({ bytes }, answers, [], { Columns: [], Questions: [] });
  const steps = planImport([], products);
  expect([faults, steps.filter(({ repeats }) => repeats)]).toEqual([[], []]);
  return steps.map(({ after }) => written(after)).join('; ');
}

const each = (cases) =>
  test.each(cases)('%s', async (_, file, menu) => expect(await imported(file)).toBe(menu));

describe('lines that are no part of a name', () => {
  each([
    [
      'descriptions in a list',
      'Marinara - tomato, garlic, oregano - $8\nCalzone: folded and filled with ham - $11\nFocaccia - $4',
      'Marinara; Calzone; Focaccia',
    ],
    [
      'halves that tell dishes apart',
      'Wings - very hot - $8\nWings - not hot - $8\nA1 - rice, egg and pork - $7',
      'Wings - very hot; Wings - not hot; A1 - rice, egg and pork',
    ],
    ['halves that are no prose', 'Salep - Tarçınlı\nPizza - Large', 'Salep - Tarçınlı; Pizza - Large'],
    ['a Markdown rule of dashes', '| Name | Category |\n| — | — |\n| Pie | Mains |', 'Pie <Mains>'],
    ['a Markdown rule without bars', 'Name | Category\n---\nPie | Mains', 'Pie <Mains>'],
    ['a rule under one column', 'Name\n---\nPie', 'Pie'],
  ]);
});

describe('exports of tills and shops', () => {
  each([
    [
      "a till's own category before the accountant's",
      'Name,Point of Sale Category,Product Category\nBun,Bakery,All / Saleable',
      'Bun <Bakery>',
    ],
    ['Square with its older word for no size', 'Token,Item Name,Variation Name\na,Bun,Regular Price', 'Bun'],
    [
      'Clover with the category and the printer in a further row',
      'Clover ID,Name,Price Type,Printer Labels,Categories\nx,Gyro,Fixed,,Wraps\n,,,Grill,Lunch\ny,Feta,Fixed,Cold,\n,,,,Sides',
      'Gyro <Wraps> @Grill; Feta <Sides> @Cold',
    ],
    [
      'Square',
      `Token,Item Name,Variation Name,Categories,Reporting Category,Square Online Item Visibility,Archived,Enabled Quay,Enabled Mall
      a,Latte,Small,Drinks > Coffee,,visible,N,Y,N
      b,Latte,Large,Drinks > Coffee,,visible,N,N,N
      c,Bagel,Regular,"Lunch, Bakery (ZZZZ1111YYYY2222XXXX3333)",Bakery (ZZZZ1111YYYY2222XXXX3333),hidden,N,Y,Y
      d,Scone,Regular,Bakery,,visible,Y,Y,Y`,
      'Latte <Coffee> {Size: Small/Large!}; Bagel! <Bakery>; Scone! <Bakery>',
    ],
    [
      'Square without a web shop',
      'Token,Item Name,Variation Name,Square Online Item Visibility\na,Bagel,Regular,unavailable',
      'Bagel',
    ],
    [
      'Square in Japanese',
      'トークン,商品名,バリエーション名,カテゴリ,アーカイブ済み\na,ラテ,S,飲物,N\nb,ラテ,L,飲物,N\nc,カレー,定価,食事,Y',
      'ラテ <飲物> {Size: S/L}; カレー! <食事>',
    ],
    [
      'Toast, with copies of an item',
      `Item ID,GUID,Name,Imported ID,Archived,Modifier
      1,a,Burger,,Yes,No
      2,b,Burger,,No,No
      3,c,Rare,,No,Yes
      4,d,Cola,,No,No
      5,e,Cola,,No,No
      6,f,Eggnog,,Yes,No`,
      'Burger; Cola; Eggnog!',
    ],
    [
      'Clover',
      `Clover ID,Name,Price Type,Modifier Groups,Printer Labels,Hidden?,Categories
      A,Gyro,Fixed,Sauce,Spit,No,Wraps
      ,,,Extras,Expo,,Lunch
      B,Soda,Fixed,,"Bar, Expo",Yes,Drinks`,
      'Gyro <Wraps> @Spit; Soda! <Drinks> @Bar',
    ],
    [
      'Loyverse',
      `Handle,Name,Category,Sold by weight,Option 1 name,Option 1 value,Option 2 name,Option 2 value,Track stock,Available for sale [Quay],In stock [Quay]
      tea,Tea,Hot,N,Cup,S,Leaf,Green,N,Y,0
      tea,,,,,S,,Black,,Y,0
      tea,,,,,L,,Green,,N,0`,
      'Tea <Hot> {Cup: S/L!} {Leaf: Green/Black}',
    ],
    [
      'Loyverse in Russian',
      `Handle,Наименование,Категория,Название опции 1,Значение опции 1,Доступен для продажи [А],Доступен для продажи [Б]
      b,Борщ,Супы,Размер,Малый,Y,N
      b,,,,Большой,N,Y
      k,Квас,Напитки,,,N,N`,
      'Борщ <Супы> {Размер: Малый/Большой}; Квас! <Напитки>',
    ],
    [
      'SumUp',
      `Item name,Variations,Option set 1,Option 1,Is variation visible? (Yes/No),Category
      Cider,,,,,Taps
      ,Third,,,Yes,
      ,Jug,,,No,`,
      'Cider <Taps> {Size: Third/Jug!}',
    ],
    [
      'SumUp in French',
      "Nom de l'article,Variantes,Prix,Catégorie\nBière,,,Boissons\n,25cl,3,\n,50cl,6,\nFrites,,3,Snacks",
      'Bière <Boissons> {Size: 25cl/50cl}; Frites <Snacks>',
    ],
    [
      'Shopify',
      `Handle,Title,Body (HTML),Vendor,Type,Published,Option1 Name,Option1 Value,Image Src,Status
      pie,Pie,"<p>Warm\nand sweet</p>",Us,Pies,TRUE,Slice,Thin,a.png,active
      pie,,,,,,,Thick,,
      pie,,,,,,,,b.png,
      jam,Jam,,Us,Jars,TRUE,Title,Default Title,,archived`,
      'Pie <Pies> {Slice: Thin/Thick}; Jam! <Jars>',
    ],
    [
      'WooCommerce',
      `ID,Type,Name,Published,Visibility in catalog,In stock?,Regular price,Categories,Parent,Attribute 1 name,Attribute 1 value(s)
      7,variable,Calzone,1,visible,1,,"Menu, Menu > Oven",,Size,"S, L"
      8,variation,Calzone - S,1,visible,1,5,,id:7,Size,S
      9,variation,Calzone - L,1,visible,0,8,,id:7,Size,L
      10,simple,Slaw,-1,visible,1,3,Uncategorized,,Spice,Mild`,
      'Calzone <Oven> {Size: S/L!}; Slaw!',
    ],
    [
      'WooCommerce in Turkish',
      `Kimlik,Tür,İsim,Katalogda görünürlük,Stokta?,Kategoriler,Ebeveyn,Nitelik 1 ismi,Nitelik 1 değer(ler)i
      1,variable,Pide,visible,1,Fırın,,Boy,"Küçük, Büyük"
      2,variation,Pide - Küçük,visible,1,,id:1,Boy,Küçük
      3,variation,Pide - Büyük,visible,1,,id:1,Boy,Büyük
      4,simple,Ayran,visible,0,İçecek,,,`,
      'Pide <Fırın> {Boy: Küçük/Büyük}; Ayran! <İçecek>',
    ],
    [
      'a till that is not known',
      'Name,Type,Option1 Name,Option1 Value,Category\nKaffe,item,Storlek,Liten,Dryck\nKaffe,item,Storlek,Stor,Dryck\nMjölk,modifier,,,',
      'Kaffe <Dryck> {Storlek: Liten/Stor}',
    ],
  ]);
});

test.each([
  'Menu_Item_Name,Menu_Category,Is_Active',
  'ProductName,CategoryName,In stock?',
  'Name of dish,Course,Orderable',
  'Speisenname,Warengruppe,Verfügbar',
  'Intitulé du plat,Type de plat,Disponible',
  'Nombre del platillo,Categoría,Disponibilidad',
  'Gerecht,Soort,Leverbaar',
  'Étel neve,Kategória,Rendelhető',
  'Найменування страви,Група страв,Наявність',
  'Όνομα πιάτου,Κατηγορία,Διαθέσιμο',
  '菜品名称,菜品分类,是否在售',
  'メニュー名,カテゴリー,在庫',
  '메뉴명,분류,판매여부',
  'ชื่อเมนู,หมวดหมู่,สถานะ',
  'Tên món,Loại,Tình trạng',
  'व्यंजन का नाम,श्रेणी,उपलब्ध',
])('the headings %s', async (header) => {
  expect(await imported(`${header}\nCod,Sea,1\nEel,Lake,0`)).toBe('Cod <Sea>; Eel! <Lake>');
});

test.each([
  ['yes', 'no'],
  ['T', 'F'],
  ['in stock', '86'],
  ['✓', 'x'],
  ['x', ''],
  ['○', '×'],
  ['verfügbar', 'nicht verfügbar'],
  ['sí', 'agotado'],
  ['да', 'нет'],
  ['Y', 'T'],
  ['12', '0'],
])('under Available, %j is yes and %j is no', async (yes, no) => {
  expect(await imported(`Name,Available\nCod,${yes}\nEel,${no}`)).toBe('Cod; Eel!');
});

describe('columns that only look like something', () => {
  each([
    ['names in several languages', 'name_ar,name_en\nحمص,Hummus', 'Hummus'],
    ['the name of the restaurant', 'Name,Item\nSpice,Dal\nSpice,Naan\nSpice,Lassi', 'Dal; Naan; Lassi'],
    ['a time of day', 'Name,Availability\nCod,Lunch\nEel,All day', 'Cod; Eel'],
    ['stock that is not counted', 'Name,Stock\nCod,0\nEel,0', 'Cod; Eel'],
    ['a diet', 'Name,Type\nDal,Veg\nCod,Non-veg', 'Dal; Cod'],
    ['a portion', 'Name,Category,Portion\nEel,Nigiri,2 pcs\nEel,Maki,6 pcs', 'Eel <Nigiri>; Eel <Maki>'],
    ['other numbers', 'Name,Cost,Price,Protein\nCod,1.20,5.00,30', 'Cod'],
  ]);
});

describe('layouts made by hand', () => {
  each([
    [
      'categories above',
      'Ürün Adı;Fiyat\nÇORBALAR;\nMercimek;50\nIZGARA;\nAdana;200',
      'Mercimek <ÇORBALAR>; Adana <IZGARA>',
    ],
    [
      'categories in brackets',
      '品名,価格\n【焼き物】,\nねぎま,150\n【揚げ物】,\n唐揚げ,500',
      'ねぎま <焼き物>; 唐揚げ <揚げ物>',
    ],
    [
      'a dish without a price',
      'Name,Price\nMains,\nCod,9\nCatch of the day,\nSides,\nPeas,2',
      'Cod <Mains>; Catch of the day <Mains>; Peas <Sides>',
    ],
    [
      'categories beside',
      '分類,品名,価格\n寿司,まぐろ,200\n,いか,150\n汁物,味噌汁,100',
      'まぐろ <寿司>; いか <寿司>; 味噌汁 <汁物>',
    ],
    [
      'categories side by side',
      'Starters,Mains\nSoup,Cod\n,Eel',
      'Soup <Starters>; Cod <Mains>; Eel <Mains>',
    ],
    [
      'a title and no header',
      'Da Pino,,\nANTIPASTI,,\nCaprese,mozzarella,8\nPRIMI,,\nGricia,guanciale,11',
      'Caprese <ANTIPASTI>; Gricia <PRIMI>',
    ],
    ['categories and no header', 'Soup,Starters,5\nCod,Mains,9', 'Soup <Starters>; Cod <Mains>'],
    [
      'sizes as columns',
      'Vino;Tipo;Copa;Botella\nRioja;Tinto;3,5;18\nCava;Blanco;-;22',
      'Rioja <Tinto> {Size: Copa/Botella}; Cava <Blanco> {Size: Botella}',
    ],
    ['measures as columns', 'Название;25 см;30 см\nМаргарита;400;550', 'Маргарита {Size: 25 см/30 см}'],
    [
      'sizes under Price',
      'Name,Price,\n,Half plate,Full plate\nDal,80,140',
      'Dal {Size: Half plate/Full plate}',
    ],
    [
      'sizes as rows',
      'Name;Größe;Preis\nPils;0,3 l;3\nPils;0,5 l;4\nBrezel;;2',
      'Pils {Größe: 0,3 l/0,5 l}; Brezel',
    ],
    [
      'a note beside a category',
      'Name,Notes,Price\nStarters,To share,\nSoup,,5\nMains,,\nCod,,9',
      'Soup <Starters>; Cod <Mains>',
    ],
    ['a drawn line', 'Name|Category\nSoup|Hot\n---|---\nTea|Cold', 'Soup <Hot>; Tea <Cold>'],
    [
      'dishes without a category',
      'Name,Category\nSoup,Hot\nBread,\nCod,Sea\nCola,',
      'Soup <Hot>; Bread; Cod <Sea>; Cola',
    ],
    ['a total', 'Name,Price\nCod,9\nTotal,9', 'Cod'],
    [
      'allergens',
      'Name;Allergens\nCake;Nuts (almond, pecan), Egg/Milk\nPie;A C G\nTea;none',
      'Cake [Nuts (almond, pecan)/Egg/Milk]; Pie [A/C/G]; Tea',
    ],
    ['a chart of allergens', 'Dish,Gluten,Milk\nPie,x,x\nFlan,,x', 'Pie [Gluten/Milk]; Flan [Milk]'],
    [
      'stray quotes',
      'Name,Category\n"Hot" Wings,Bar\n"The "Boss" Burger",Grill',
      '"Hot" Wings <Bar>; The "Boss" Burger <Grill>',
    ],
    [
      'pasted cells',
      'Nom\tCatégorie\nPizza 12"\tFour\n"Le Grand\tGril',
      'Pizza 12" <Four>; "Le Grand <Gril>',
    ],
    [
      'Markdown tables',
      '# Menu\n## Hot\n| Dish | Price |\n|:--|--:|\n| **Soup** | 5 |\n\n## Cold\nDrink | Price\n--|--\nCola | 2',
      'Soup <Hot>; Cola <Cold>',
    ],
    [
      'a list with prices',
      'Starters:\n- Soup - $5\n\nMains:\n- Fish, chips ... 9.50\n- Chicken 65',
      'Soup <Starters>; Fish, chips <Mains>; Chicken 65 <Mains>',
    ],
    ['a list that ends without a bullet', '1. Funghi\n2a. Tonno\nCalzone', 'Funghi; Tonno; Calzone'],
  ]);
});

test.each([
  ['windows-1250', 'Svíčková na smetaně', 'Řízek'],
  ['windows-1250', 'Pörkölt', 'Túrós őzgerinc'],
  ['windows-1250', 'Čobanac', 'Palačinke'],
  ['windows-1251', 'Солянка', 'Блины с икрой'],
  ['windows-1252', 'Smørrebrød', 'Æbleskiver'],
  ['windows-1252', 'Pão de queijo', 'Camarões à baiana'],
  ['windows-1252', 'Crème brûlée', 'Açaí', 'Jamón'],
  ['windows-1253', 'Μουσακάς', 'Σουβλάκι'],
  ['windows-1254', 'Şiş köfte', 'Sütlaç ve kadayıf'],
  ['windows-1257', 'Šaltibarščiai', 'Cepelinai su mėsa'],
  ['shift_jis', 'ざるそば', '親子丼'],
  ['gbk', '宫保鸡丁', '麻婆豆腐'],
  ['big5', '滷肉飯', '珍珠奶茶'],
  ['euc-kr', '김치찌개', '불고기'],
  ['macintosh', 'Crème brûlée', 'Pâté'],
])('%s is recognised from %s', async (encoding, ...names) => {
  expect(await imported(iconv.encode(`Name\r\n${names.join('\r\n')}\r\n`, encoding))).toBe(names.join('; '));
});

test.each([
  [
    'Item,Price\nFrom the sea,\nCod,12\nFrom the land,\nLamb,15',
    'SectionRows=true',
    { SectionRows: true },
    'Cod <From the sea>; Lamb <From the land>',
  ],
  [
    'Plat;Prix;Catégorie\nSoupe;5;Chaud\nGratin;5;\nGlace;4;Froid\nSorbet;4;',
    'EmptyCategory=Above',
    { EmptyCategory: 'Above' },
    'Soupe <Chaud>; Gratin <Chaud>; Glace <Froid>; Sorbet <Froid>',
  ],
  ['Sahani,Aina,Bei\nUgali,Moto,100', 'Columns=A:Name', { Columns: 'A:Name,aina:Category' }, 'Ugali <Moto>'],
])('%j is refused until it is settled with %s', async (file, parameter, answers, menu) => {
  await expect(imported(file)).rejects.toThrow(parameter);
  expect(await imported(file, answers)).toBe(menu);
});
