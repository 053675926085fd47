import type { Role } from '../contracts.ts';

/** Headings are written with commas between them. A star stands for any text, such as the name of a site. */
export interface Vendor {
  readonly name: string;
  /** Any two of these lines show that a file is this vendor's. */
  readonly signs: readonly string[];
  /** The best heading of a role comes first. What is not listed is found as in any file, except the status. */
  readonly columns: Partial<Record<Role, string>>;
  /** A column has the role if all its cells match, in whatever language its heading is. The Kind shows the vendor. */
  readonly cells?: Partial<Record<Role, RegExp>>;
  /** Says what the web shop shows, so it counts only if the shop shows something. */
  readonly online?: string;
  /** The Kind of a row that lists all its options in one cell. Other products only describe themselves there. */
  readonly listsOptions?: string;
  /** Its category cell may name several, whatever its heading. Otherwise only a plural heading says so. */
  readonly listsCategories?: boolean;
}

export const vendors: readonly Vendor[] = [
  {
    name: 'Square',
    signs: [
      'token, jeton, トークン',
      'reference handle',
      'variation name, nom de la variante, nombre de la variante, nombre de la variación, バリエーション名',
      'reporting category',
      '*square online*',
    ],
    columns: {
      Category: 'categories, category, reporting category',
      Size: 'variation name, nom de la variante, nombre de la variante, nombre de la variación, バリエーション名',
      OptionName: "option name*, nom de l'option*, nombre de la opción*, オプション名*",
      OptionValue: "option value*, valeur de l'option*, valor de la opción*, オプション値*",
      Status: 'sellable',
      SoldOut: 'archived, archivé, archivado, アーカイブ*, sold out*',
      AvailableAt: 'enabled*, activé*, activado*, habilitado*, 有効*',
    },
    online: 'square online item visibility, visibility',
  },
  {
    name: 'Toast',
    signs: [
      'guid, item guid',
      'modifier',
      'imported id',
      'entity type',
      'operation id',
      'pricing strategy',
      'version id',
    ],
    columns: {
      Category: 'menu group, menu groups, sales category',
      Station: 'prep station*',
      SoldOut: 'archived',
      Kind: 'modifier, entity type',
    },
  },
  {
    name: 'Clover',
    signs: ['clover id', 'price type', 'printer labels', 'non-revenue item', 'alternate name'],
    columns: {
      KitchenName: 'alternate name',
      Station: 'printer labels, labels',
      Status: 'available',
      SoldOut: 'hidden',
    },
  },
  {
    name: 'Loyverse',
    signs: [
      'handle',
      'sold by weight, vendido por peso, vendu au poids, nach gewicht verkauft',
      'track stock, seguir el inventario',
      'available for sale*, disponible para la venta*, disponible à la vente*, disponível para venda*',
    ],
    columns: {
      Handle: 'handle',
      OptionName: 'option*name, opción*nombre, nombre*opción*, option*nom, nom*option*, opção*nome',
      OptionValue:
        'option*value, opción*valor, valor*opción*, option*valeur, valeur*option*, opção*valor, option*wert',
      AvailableAt:
        'available for sale*, disponible para la venta*, disponible à la vente*, disponível para venda*, zum verkauf verfügbar*',
    },
  },
  {
    name: 'SumUp',
    signs: [
      'variations',
      'option set 1',
      'is variation visible*',
      'item id (do not change)',
      'variant id (do not change)',
      'track inventory*',
    ],
    columns: {
      Size: 'variations',
      OptionName: 'option set*',
      OptionValue: 'option 1, option 2, option 3, option 4',
      Status: 'is variation visible*, display item at checkout*',
    },
  },
  {
    name: 'Shopify',
    signs: [
      'handle, url handle',
      'body (html)',
      'vendor',
      'variant price',
      'variant sku',
      'image src',
      'published on online store',
    ],
    columns: {
      Name: 'title',
      Handle: 'handle, url handle',
      Category: 'type, custom product type, collection, product category, standardized product type',
      OptionName: 'option*name',
      OptionValue: 'option*value',
      Status: 'status',
      Allergens: 'allergen*',
      Kind: 'gift card',
    },
    online: 'published, published on online store',
  },
  {
    name: 'WooCommerce',
    signs: [
      'visibility in catalog*, sichtbarkeit im katalog, katalogsichtbarkeit, visibilité dans le catalogue, visibilidad en el catálogo, visibilità nel catalogo, visibilidade no catálogo, zichtbaarheid in catalogus, widoczność w katalogu, видимость в каталоге',
      'regular price, regulärer preis, tarif régulier, precio normal, prezzo di listino, reguliere prijs, cena regularna, базовая цена',
      'parent, übergeordnetes produkt, superior, genitore, ascendente, hoofd, nadrzędny, родительский',
      'attribute 1 name, attribut 1 name, nom de l’attribut 1, nombre del atributo 1, nome dell’attributo 1, nome do atributo 1',
      'is featured',
    ],
    columns: {
      Id: 'id, kimlik, azonosító, sku, *(sku), ugs, artikelnr, varenummer, cikkszám, artikelnummer, cod, артикул',
      Parent:
        'parent, übergeordnetes produkt, superior, genitore, ascendente, pai, hoofd, nadrzędny, родительский, ebeveyn, överordnad, forælder, forelder, nadřazené, szülő, γονέας, părinte, 親, 父级, 上層, 상위',
      Kind: 'type, typ, tipo, rodzaj, тип',
      OptionName:
        'attribut*name, nom de l’attribut*, nombre del atributo*, nome dell’attributo*, nome do atributo*, *attribuut*naam, naam*eigenschap*, nazwa atrybutu*, имя атрибута*, название атрибута*',
      OptionValue:
        'attribute*value(s), attribut*wert(e), valeur(s) de l’attribut*, valor(es) d*atributo*, valore dell’attributo*, *attribuut*waarde*, waarde*eigenschap*, wartości atrybutu*, значени*атрибут*',
      Status: `published, veröffentlicht, publié, publicado, pubblicato, gepubliceerd, opublikowano, опубликован,
        in stock, vorrätig, en stock, existencias, en inventario, em estoque, op voorraad, w magazynie, в наличии,
        visibility in catalog*, sichtbarkeit im katalog, visibilité dans le catalogue, visibilidad en el catálogo, visibilità nel catalogo, visibilidade no catálogo`,
    },
    cells: {
      Kind: /^(simple|variable|variation|grouped|external)(, ?(downloadable|virtual))*$/,
      Parent: /^id:\d+$/,
      Status: /^(visible|hidden|catalog|search)$/,
    },
    listsOptions: 'variable',
    listsCategories: true,
  },
];
