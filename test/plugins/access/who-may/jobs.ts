export const operations = [['admin', 'GetJobs, RetryJob, DiscardJob']];

export const topics = [['admin', 'jobs']];
