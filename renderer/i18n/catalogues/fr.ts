export default import.meta.glob('../../**/messages/fr.json', { eager: true, import: 'default' });
