export default {
  title: 'Order numbers',
  preparing: 'Preparing',
  ready: 'Ready',
  more: 'and more',
} as const;
