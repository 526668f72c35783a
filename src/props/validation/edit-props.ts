// These functions return a changed copy. The user's own props object is never modified.
import type { PropPath } from './invalid-prop';

type PropsObject = Readonly<Record<string, unknown>>;

export function withoutProp(props: PropsObject, path: PropPath): PropsObject {
  return editParent(props, path, (parent, name) =>
    Object.fromEntries(Object.entries(parent).filter(([key]) => key !== name)),
  );
}

/**
 * Returns the props with one prop renamed. If a prop with the new name exists already, that prop keeps its value and
 * the prop at `path` is dropped.
 */
export function withRenamedProp(props: PropsObject, path: PropPath, newName: string): PropsObject {
  return editParent(props, path, (parent, name) => {
    const { [name]: value, ...others } = parent;
    return { ...others, [newName]: others[newName] ?? value };
  });
}

function editParent(
  props: PropsObject,
  path: PropPath,
  edit: (parent: PropsObject, name: string) => PropsObject,
): PropsObject {
  const visit = (value: unknown, [step, ...rest]: PropPath): unknown => {
    if (step === undefined || typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((item: unknown, index) => (index === step ? visit(item, rest) : item));
    const object = value as PropsObject;
    if (rest.length === 0) return edit(object, String(step));
    return Object.hasOwn(object, step) ? { ...object, [step]: visit(object[step], rest) } : object;
  };
  return visit(props, path) as PropsObject;
}
