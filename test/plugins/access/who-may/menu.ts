export const operations = [
  ['staff', 'GetProducts, GetProduct, SetSoldOut'],
  ['admin', 'CreateProduct, UpdateProduct, DeleteProduct, UpdateProducts, DeleteProducts'],
  ['admin', 'ImportProducts, InspectMenuFile, GetImportProgress'],
];

export const endpoints = [['staff', 'GET /products/export']];

export const topics = [['staff', 'product']];
