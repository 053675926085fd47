export default import.meta.glob('../../**/messages/es.json', { eager: true, import: 'default' });
