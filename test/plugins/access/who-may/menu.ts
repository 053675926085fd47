export const operations = [
  ['staff', 'GetProducts, GetProduct'],
  ['admin', 'CreateProduct, UpdateProduct, DeleteProduct, ImportProducts'],
];

export const endpoints = [['staff', 'GET /products/export']];

export const topics = [['staff', 'product']];
