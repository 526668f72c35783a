/**
 * Turns a construct's id into its default cluster id: `OrdersEU` becomes `orders-eu`. A running job finds its state by
 * that name, so the result for a given id must never change.
 */
export function kebabCase(id: string): string {
  const words = id
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1-$2')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join('-') ?? '';
}
