export const operations = [
  ['staff', 'GetProducts, GetProduct, SetSoldOut'],
  ['admin', 'CreateProduct, UpdateProduct, DeleteProduct, UpdateProducts, DeleteProducts, ImportProducts'],
];

export const endpoints = [['staff', 'GET /products/export']];

export const topics = [['staff', 'product']];
