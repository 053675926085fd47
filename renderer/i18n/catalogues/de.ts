export default import.meta.glob('../../**/messages/de.json', { eager: true, import: 'default' });
