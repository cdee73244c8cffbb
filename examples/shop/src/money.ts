const format = new Intl.NumberFormat('en', { style: 'currency', currency: 'EUR' })

export const money = (cents: number): string => format.format(cents / 100)
