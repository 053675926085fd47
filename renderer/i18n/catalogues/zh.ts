export default import.meta.glob('../../**/messages/zh.json', { eager: true, import: 'default' });
