export const operations = [['admin', 'GetSetup, UpdateSetup, SendTestTicket, GetSamples, RemoveSamples']];

export const topics = [['admin', 'setup']];
