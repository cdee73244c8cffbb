/* eslint-disable @typescript-eslint/ban-ts-comment -- only an older compiler has an error here */
/** @ts-ignore `NoInfer` came with TypeScript 5.4. Before it this is `any`, which plain stores allow. */
export type NotInferred<Type> = NoInfer<Type>
