"""Calls a host through its WSDL, and prints what happened as JSON."""
import json
import sys

import zeep

service = zeep.Client(sys.argv[1]).service


def refusal(operation, **fields):
    try:
        service[operation](**fields)
    except zeep.exceptions.Fault as fault:
        return [fault.code.split(':')[-1], fault.detail.findtext('.//{*}ErrorCode'), fault.message]


created = service.CreateProduct(Name='Crème brûlée', Status={'Id': 1})
print(json.dumps({
    'created': created.Name,
    'read': service.GetProduct(Id=created.Id).Name,
    'invalid': refusal('CreateProduct', Name=' ', Status={'Id': 1}),
    'deleted': refusal('DeleteProduct', Id=created.Id),
    'deletedAgain': refusal('DeleteProduct', Id=created.Id),
}))
